import { expect } from '@open-wc/testing';
import { fileOf, loaded, media, newTag, part, record, requestsFor, seekTo, until } from '../../support/harness.js';

const rounded = (peaks) => Array.from(peaks, (peak) => Math.round(peak * 4) / 4);
const asUrl = (json) => URL.createObjectURL(new Blob([JSON.stringify(json)]));

describe('getPeaks()', () => {
  it('takes null for no options', async () => {
    expect((await (await loaded('tone.mp3')).getPeaks(null)).length).to.equal(1000);
  });

  for (const file of [
    'tagged.mp3',
    'tagged.m4a',
    'tagged.flac',
    'tagged.opus',
    'tagged.mka',
    'tagged.wav',
    'tagged.aiff',
  ]) {
    it(`gives the peaks of ${file}`, async () => {
      const element = await loaded(file);
      expect(rounded(await element.getPeaks({ count: 5 }))).to.eql([0, 0, 0.5, 0.5, 0.5]);
      expect(rounded(await element.getPeaks({ start: 850, end: 1150, count: 3 }))).to.eql([0, 0.5, 0.5]);
    });
  }

  it('gives the same peaks without WebCodecs', async () => {
    const { AudioDecoder } = window;
    delete window.AudioDecoder;
    try {
      for (const file of ['tagged.mp3', 'tagged.m4a', 'tagged.flac', 'tagged.opus']) {
        const peaks = await (await loaded(file)).getPeaks({ start: 850, end: 1150, count: 3 });
        expect(rounded(peaks), file).to.eql([0, 0.5, 0.5]);
      }
    } finally {
      window.AudioDecoder = AudioDecoder;
    }
  });

  it('finds a beep far into an MP3, and decodes AC-3', async () => {
    const element = await loaded(await fileOf('variable.mp3'));
    const [all, near] = [
      await element.getPeaks({ count: 480 }),
      await element.getPeaks({ start: 199_750, end: 200_050, count: 3 }),
    ];
    expect([rounded(all.subarray(398, 399)), rounded(all.subarray(400, 403)), rounded(near)]).to.eql([
      [0],
      [0.5, 0.5, 0],
      [0, 0, 0.5],
    ]);
    expect(Math.min(...(await (await loaded('ac3.mkv')).getPeaks({ count: 4 })))).to.be.within(0.05, 0.2);
  });

  it('gives null for nonsense, an abort, no sound, Save-Data, and a large remote file, which it does not read', async () => {
    const element = await loaded('tagged.mp3');
    const log = record(element);
    const aborting = new AbortController();
    const nonsense = [{ count: 0 }, { count: 1e9 }, { start: 5, end: 5 }, { signal: 3 }, { signal: aborting }];
    const asked = [...nonsense, { signal: aborting.signal }].map((options) => element.getPeaks(options));
    aborting.abort();
    expect([await Promise.all(asked), await (await loaded('clip.gif')).getPeaks(), log]).to.eql([
      [null, null, null, null, null, null],
      null,
      [],
    ]);
    Object.defineProperty(navigator, 'connection', { configurable: true, value: { saveData: true } });
    expect(await element.getPeaks().finally(() => delete navigator.connection)).to.equal(null);
    const tag = newTag();
    await element.load(media('twenty-hours.mp3', { tag }), { headers: { 'X-Any': '1' } });
    expect([await element.getPeaks(), log.at(-1)]).to.eql([null, 'warning:not-readable']);
    expect((await requestsFor(tag)).length).to.be.below(10);
  });

  it('takes them from a file of audiowaveform, and says what is wrong with another', async () => {
    const data = [-64, 10, 0, 0, 0, 0, -1, 32, 0, 0, 0, 0, 0, 0, -128, 127];
    const element = await loaded(
      'tone.mp3',
      `waveform="${asUrl({ version: 2, channels: 2, bits: 8, sample_rate: 8000, samples_per_pixel: 4000, data })}"`,
    );
    expect([...(await element.getPeaks({ end: 2000, count: 4 }))]).to.eql([0.5, 0.25, 0, 1]);
    const warnings = [];
    element.addEventListener('media-warning', ({ message }) => warnings.push(message));
    element.waveform = asUrl({ peaks: [] });
    expect([await element.getPeaks(), warnings.join()]).to.satisfy(
      ([peaks, text]) => peaks === null && text.includes('audiowaveform'),
    );
  });
});

describe('the waveform', () => {
  it('is drawn for the width that it has, shows what is played, and goes with the attribute', async () => {
    const element = await loaded('tagged.mp3', 'controls waveform width="400"');
    const bars = () =>
      [...(part(element, 'waveform')?.querySelector('path').getAttribute('d') ?? '').matchAll(/v(\d+)/g)].map(
        ([, height]) => +height,
      );
    await until(() => bars().at(-5) > 20);
    const { length } = bars();
    expect(Math.max(...bars().slice(0, length * 0.4))).to.equal(2);
    element.width = 700;
    await until(() => bars().length > length + 90);
    await seekTo(element, element.length() / 4);
    await until(
      () => Math.abs(parseFloat(/[\d.]+%/.exec(part(element, 'waveform').lastChild.style.clipPath)) - 75) < 1,
    );
    element.waveform = false;
    await until(() => !part(element, 'waveform'));
  });

  it('gives way to the plain track where there are no peaks', async () => {
    const element = await loaded('tagged.mp3', 'controls waveform');
    await until(() => part(element, 'waveform'));
    await element.load(media('clip.gif'));
    await until(() => !part(element, 'waveform'));
    expect(part(element, 'track').offsetHeight).to.equal(4);
  });
});
