import { expect } from '@open-wc/testing';
import { decodeSound, encodeSound } from '../../../dist/sound.js';
import { loaded, media, next, once, playPast, player, until } from '../../support/harness.js';
import { listenTo, pitchOf } from '../../support/listen.js';
import { signalToNoise, tone } from '../../support/sound.mjs';

const toneFile = (frames, options) =>
  encodeSound({ sampleRate: 8000, channelData: [tone(frames + 1).subarray(1)] }, options);

describe('the sound backend', () => {
  async function playThrough(bytes, prepare) {
    const element = await loaded(bytes);
    return listenTo(async (heard) => {
      prepare(element);
      element.addEventListener('media-stop', (event) => event.veto());
      await element.play();
      await next(element, 'media-pause');
      await until(() => heard.some(Boolean));
    });
  }

  it('plays the samples from the position, in a block codec, at the volume', async () => {
    const bytes = await toneFile(8000, { codec: 'ima-adpcm' });
    const wanted = (await decodeSound(bytes)).channelData[0].subarray(4000, 7000).map((sample) => sample / 2);
    const heard = await playThrough(bytes, (element) => (element.seek(500), element.setVolume(0.5)));
    expect(
      Math.max(...[-1, 0, 1].map((slip) => signalToNoise(wanted.subarray(1 + slip), heard.subarray(1)))),
    ).to.be.above(80);
  });

  for (const rate of [0.5, 2]) {
    it(`keeps the pitch at ${rate} times the speed`, async () => {
      const heard = await playThrough(await toneFile(6400, { container: 'au' }), (element) =>
        element.setPlaybackRate(rate),
      );
      expect(pitchOf(heard, 8000)).to.be.closeTo(440, 5);
      expect(heard.length).to.be.closeTo(6400 / rate, 640);
    });
  }

  it('names a codec that it lacks', async () => {
    const element = await player('backend="sound"');
    await element.load('/test/fixtures/sound/gsm.wav');
    expect([element.error.kind, element.error.message]).to.satisfy(
      ([kind, text]) => kind === 'unsupported' && text.includes('GSM'),
    );
  });

  it('plays what there is of a file that is cut short', async () => {
    const element = await loaded(media('tone.aiff', { length: 3000 }));
    expect(element.length()).to.be.closeTo(267, 2);
    await element.play();
    expect((await once(element, 'media-error')).error.message).to.match(/cut short/);
    expect(element.currentTime).to.be.closeTo(0.267, 0.002);
  });

  it('plays on after a pause that came before the device had resumed', async () => {
    const element = await loaded(media('tone.aiff'));
    await playPast(element, 50);
    for (let round = 0; round < 4; round++) {
      element.pause();
      await new Promise(requestAnimationFrame);
      element.play();
      // Keeps this task going while the audio thread starts.
      for (const end = performance.now() + 40; performance.now() < end;);
      element.pause();
      await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
      await playPast(element, element.tell() + 100);
    }
    expect(element.tell()).to.be.above(450);
  });
});
