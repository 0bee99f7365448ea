import { expect } from '@open-wc/testing';
import { resetMouse } from '@web/test-runner-commands';
import { isWithin } from '../../support/controls.js';
import { watchDecoders } from '../../support/decoders.js';
import {
  fileOf,
  frameOnScreen,
  loaded,
  media,
  newTag,
  numberOn,
  onOtherOrigin,
  part,
  player,
  record,
  recordTypes,
  requestsFor,
  settled,
  until,
  videoOf,
} from '../../support/harness.js';
import { hover, mouse } from '../../support/input.js';
import { screenOf } from '../../support/screen.js';

const numberAt = async (element, ms) => element.thumbnail(ms).then((picture) => picture && numberOn(picture));
const previewed = (element) => part(element, 'preview') && numberOn(part(element, 'preview'));
const scriptRequests = async (tag) => (await requestsFor(tag)).filter(({ mode }) => mode === 'empty');

afterEach(() => resetMouse());

/** The header is read for a bar's sake, and in Firefox. The last frames of `long.mp4` lie beyond it. */
const readsBeyondHeader = async (tag) => (await scriptRequests(tag)).filter(({ range }) => range !== 'bytes=0-65535');

describe('thumbnail()', () => {
  // The frame at 1.5 s is 37. A stream gives the key frame before it, or a later one.
  for (const [file, earliest] of Object.entries({
    'clip.mp4': 37,
    'clip.webm': 37,
    'clip.gif': 37,
    'ac3.mkv': 36,
    'clip.ts': 36,
    'clip.m3u8': 25,
    'choices.m3u8': 25,
    'clip.mpd': 25,
  })) {
    it(`gives a frame at or shortly before the time, and disturbs nothing: ${file}`, async () => {
      const element = await loaded(file);
      const log = recordTypes(element, 'seeking timeupdate waiting media-warning');
      const [early, late] = await Promise.all([numberAt(element, 0), numberAt(element, 1500)]);
      expect(early).to.equal(0);
      expect(late).to.be.within(earliest, 37);
      expect(await numberAt(element, 1e9)).to.be.within(25, 49);
      expect([log, element.tell(), frameOnScreen(element)]).to.eql([[], 0, 0]);
    });
  }

  it('has the width that is asked for, and the shape that the picture shows in', async () => {
    const sizes = [];
    for (const [source, width] of [['clip.mp4'], ['rotated.mp4', 60], [await fileOf('wide-pixels.mp4'), 80]]) {
      const picture = await (await loaded(source)).thumbnail(500, width);
      sizes.push([picture.width, picture.height]);
    }
    expect(sizes).to.eql([
      [160, 90],
      [60, 80],
      [80, 30],
    ]);
  });

  it('reads only the key frames of a large picture, and lets them go', async () => {
    const [tag, watch] = [newTag(), watchDecoders()];
    const element = await loaded(media('long-gop.mp4', { tag }));
    const ofLoad = (await scriptRequests(tag)).length;
    expect([await numberAt(element, 5000), await numberAt(element, 15_000), await numberAt(element, 13_000)]).to.eql([
      0, 300, 300,
    ]);
    const lengths = (await scriptRequests(tag))
      .slice(ofLoad)
      .map(({ range }) => /(\d+)-(\d+)/.exec(range))
      .map(([, start, end]) => end - start + 1);
    expect([watch.made, watch.mostFrames <= 2]).to.eql([2, true]);
    expect(lengths.reduce((sum, length) => sum + length)).to.be.at.most((await fileOf('long-gop.mp4')).size / 10);
    await element.play();
    await until(() => watch.frames.size + watch.decoders.size === 0);
  });

  it('is null, with no warning, where there is nothing to show or to read', async () => {
    const elements = await Promise.all([
      player(),
      loaded('tone.mp3'),
      loaded('live.m3u8'),
      loaded('clip.mp4', 'thumbnails="none"'),
      loaded(onOtherOrigin(media('clip.mp4'))),
    ]);
    const logs = elements.map(record);
    expect(await Promise.all(elements.map((element) => element.thumbnail(500)))).to.eql(Array(5).fill(null));
    const good = await loaded('clip.mp4');
    const wrong = [[NaN], ['soon'], [500, 0], [500, -1], [500, 1e6]];
    expect(await Promise.all(wrong.map((values) => good.thumbnail(...values)))).to.eql(wrong.map(() => null));
    expect(logs.flat()).to.eql([]);
  });

  it('works where the server ignores Range, if the file is small', async () => {
    expect(await numberAt(await loaded(media('clip.mp4', { norange: '' })), 1500)).to.equal(37);
  });

  it('reads nothing from the file under Save-Data, but still a storyboard', async () => {
    const tag = newTag();
    const element = await loaded(media('long.mp4', { tag }));
    Object.defineProperty(navigator, 'connection', { value: { saveData: true }, configurable: true });
    try {
      expect([await numberAt(element, 89_000), await readsBeyondHeader(tag)]).to.eql([null, []]);
      element.thumbnails = media('storyboard.vtt');
      expect(await numberAt(element, 25_000)).to.equal(40);
    } finally {
      delete navigator.connection;
    }
  });
});

describe('a storyboard', () => {
  const board = (text) => `data:text/vtt,${encodeURIComponent(`WEBVTT\n\n00:00.000 --> 01:30.000\n${text}`)}`;
  const sheet = `${location.origin}${media('storyboard.png')}`;

  it('is used in place of the file', async () => {
    const tag = newTag();
    const element = await loaded(media('long.mp4', { tag }), `controls thumbnails="${media('storyboard.vtt')}"`);
    expect([await numberAt(element, 0), await numberAt(element, 59_000), await numberAt(element, 90_000)]).to.eql([
      0, 100, 160,
    ]);
    await hover(part(element, 'track'), 0.5);
    await until(() => previewed(element) === 80);
    expect(await readsBeyondHeader(tag)).to.eql([]);
  });

  for (const [name, address, cause] of [
    ['is missing', media('missing.vtt'), /missing.vtt could not be fetched: HTTP 404/],
    ['is a page', media('login'), /is an HTML page/],
    ['is empty', 'data:text/vtt,WEBVTT', /has no cues/],
    ['names a missing picture', board(`${location.origin}${media('missing.png')}`), /names a picture.*missing.png/],
    ['has a region that is none', board(`${sheet}#xywh=a,b`), /not four whole numbers/],
    ['has a region outside its picture', board(`${sheet}#xywh=999,0,10,10`), /outside the image/],
  ]) {
    it(`that ${name} gives one warning and no preview`, async () => {
      const element = await loaded('long.mp4', `thumbnails="${address}"`);
      const warnings = [];
      element.addEventListener('media-warning', ({ kind, message }) => warnings.push(`${kind}: ${message}`));
      expect([await element.thumbnail(1000), await element.thumbnail(2000), warnings.length]).to.eql([null, null, 1]);
      expect(warnings[0])
        .to.match(/^not-readable: The storyboard/)
        .and.match(cause);
    });
  }
});

describe('the timeline', () => {
  it('previews the place under the pointer, within the player, and forgets it with the media', async () => {
    const element = await loaded('long.mp4', 'controls');
    for (const [x, frame] of [
      [0.5, 90],
      [0.999, 179],
      [0.001, 0],
    ]) {
      await hover(part(element, 'track'), x);
      await until(() => part(element, 'preview') && Math.abs(previewed(element) - frame) <= 1);
      expect(isWithin(part(element, 'hover-time'), element)).to.equal(true);
    }
    expect([element.tell(), frameOnScreen(element)]).to.eql([0, 0]);
    await element.load(media('tone.mp3'));
    await hover(part(element, 'track'), 0.4);
    expect([!!part(element, 'preview'), !!part(element, 'hover-time')]).to.eql([false, true]);
  });

  it('shows key frames while a drag waits for the <video>, and the exact frame in the end', async () => {
    const element = await loaded('long-gop.mp4', 'controls width="600"');
    // The clip is too light to seek slowly, so the <video> is made to seem busy.
    const video = videoOf(element);
    await hover(part(element, 'track'), 0.1);
    await mouse('down');
    await settled(element);
    Object.defineProperty(video, 'seeking', { value: true, configurable: true });
    for (const [x, key] of [
      [0.6, 150],
      [0.9, 300],
    ]) {
      await hover(part(element, 'track'), x);
      await until(() => frameOnScreen(element) === key && previewed(element) === key);
    }
    await mouse('up');
    await resetMouse();
    expect(numberOn(await screenOf(element))).to.equal(300);
    delete video.seeking;
    video.dispatchEvent(new Event('seeked'));
    await settled(element);
    await until(() => !part(element, 'media').querySelector('canvas'));
    expect(numberOn(await screenOf(element))).to.be.closeTo(360, 1);
  });
});
