import { expect } from '@open-wc/testing';
import * as sound from '../../../dist/sound.js';
import { media, onOtherOrigin, until } from '../../support/harness.js';
import { listenTo, peakOf, pitchOf, toneAsMicrophone } from '../../support/listen.js';
import { format, signalToNoise, tone } from '../../support/sound.mjs';

const { decodeSound, SoundDevice, SoundMemorySink, SoundWave, SOUND_INPUT, SOUND_OUTPUT } = sound;
const fellSilent = (heard) => until(() => heard.some(Boolean) && !heard.slice(-256).some(Boolean));

describe('SoundDevice', () => {
  let device;
  beforeEach(() => (device = new SoundDevice()));
  afterEach(() => device.close());

  it('applies the nearest format that it has', () => {
    expect([device.setSoundFormat(format('ulaw', 4000, 6)), device.getError()]).to.eql([false, sound.SOUND_NOEXACT]);
    expect(device.getSoundFormat()).to.include({ codec: 'pcm-s16', sampleRate: 8000, channels: 2 });
  });

  it('brings every sample to the speakers, with no click between buffers, and holds a writer back', async () => {
    const samples = tone(12_001).subarray(1);
    const heard = await listenTo(async (heard) => {
      device.setSoundFormat(format('pcm-f32'));
      await device.startProduction(SOUND_OUTPUT);
      const bytes = new Uint8Array(samples.buffer, 4);
      for (let at = 0; at < bytes.length; at += 1237) {
        await device.write(bytes.subarray(at, at + 1237));
        expect(device.getQueuedTime()).to.be.below(1.1);
      }
      await device.drain();
      await fellSilent(heard);
    });
    expect(heard.length).to.be.closeTo(samples.length, 2);
    expect(signalToNoise(samples.subarray(0, -2), heard)).to.be.above(80);
  });

  it('asks for buffers by events, with no AudioWorklet', async () => {
    const descriptor = Object.getOwnPropertyDescriptor(BaseAudioContext.prototype, 'audioWorklet');
    delete BaseAudioContext.prototype.audioWorklet;
    let buffers = 0;
    device.register(SOUND_OUTPUT, (stream) => buffers++ < 30 && stream.write(new Uint8Array(stream.getBestSize())));
    await device.startProduction(SOUND_OUTPUT);
    await until(() => buffers > 30);
    Object.defineProperty(BaseAudioContext.prototype, 'audioWorklet', descriptor);
    expect(device.getError()).to.equal(sound.SOUND_NOERR);
  });

  it('records the browser’s fake microphone for a time, and releases it', async () => {
    const { getUserMedia } = MediaDevices.prototype;
    let stream;
    navigator.mediaDevices.getUserMedia = async (asked) =>
      (stream = await getUserMedia.call(navigator.mediaDevices, asked));
    const sink = new SoundMemorySink();
    const file = new SoundWave(sink, device);
    file.setSoundFormat(format('ulaw'));
    await file.record(1.5);
    delete navigator.mediaDevices.getUserMedia;
    expect(await file.finished, file.error?.message).to.equal(true);
    const [samples] = (await decodeSound(sink.toBlob())).channelData;
    expect([samples.length, peakOf(samples) > 0.01, stream.active]).to.eql([12_000, true, false]);
  });

  it('reads and writes at once in duplex, with an event for each buffer', async () => {
    const microphone = toneAsMicrophone(500);
    const heard = await listenTo(async (heard) => {
      device.setSoundFormat(format('pcm-s16', 16_000));
      device.register(SOUND_INPUT, async (stream) => {
        const buffer = new Uint8Array(stream.getBestSize());
        await stream.read(buffer);
        await stream.write(buffer);
      });
      await device.startProduction(sound.SOUND_DUPLEX);
      await until(() => heard.filter(Boolean).length > 8000);
    }).finally(microphone.undo);
    expect(pitchOf(heard, 16_000)).to.be.closeTo(500, 3);
  });

  it('says what to do about a refused microphone', async () => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('Denied', 'NotAllowedError'));
    const file = new SoundWave(new SoundMemorySink(), device);
    const started = await file.record();
    delete navigator.mediaDevices.getUserMedia;
    expect([started, file.getError(), file.isStopped()]).to.eql([false, sound.SOUND_INVDEV, true]);
    expect(file.error.message).to.match(/refused\. Allow/);
  });

  it('reads a file of another origin by ranges, and decodes in a worker', async () => {
    const file = new sound.SoundAiff(onOtherOrigin(media('tone.aiff', { cors: '' })), device);
    expect([await file.canRead(), file.getLength()]).to.eql([true, 22_050]);
    const code = `import { decodeSound } from '${location.origin}/dist/sound.js';
      decodeSound('${location.origin}${media('tone.aiff')}').then(({ channelData }) => postMessage(channelData[0].length));`;
    const worker = new Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })), { type: 'module' });
    expect((await new Promise((resolve) => (worker.onmessage = resolve))).data).to.equal(22_050);
    worker.terminate();
  });
});
