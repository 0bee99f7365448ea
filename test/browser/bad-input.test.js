import { expect } from '@open-wc/testing';
import {
  MediaCtrlError,
  fileOf,
  media,
  newTag,
  onOtherOrigin,
  once,
  part,
  player,
  record,
  requestsFor,
  until,
  videoOf,
} from '../support/harness.js';

/** What Chromium gives for a folder: a `File` with a size, whose bytes cannot be read. */
function unreadableFile() {
  const stream = () => new ReadableStream({ pull: () => Promise.reject(new DOMException('', 'NotFoundError')) });
  return Object.assign(new File([new Uint8Array(4096)], 'Holiday'), { slice: () => ({ stream }) });
}

const CASES = [
  ['a 404', () => [media('missing.mp4')], 'network', 2, /HTTP 404.*missing\.mp4/],
  ['a 404 for an image', () => [media('missing.gif')], 'network', 2, /HTTP 404/],
  ['a broken HLS playlist', () => [media('broken.m3u8')], 'decode', 3, /playlist is broken/],
  ['a broken DASH manifest', () => [media('broken.mpd')], 'decode', 3, /manifest is broken/],
  ['a 403', () => [media('clip.mp4', { status: 403 })], 'network', 2, /HTTP 403/],
  ['an HTML page', () => [media('talk.mp4', { file: 'login', type: 'video/mp4' })], 'unsupported', 4, /HTML page/],
  ['an HTML file', async () => [await fileOf('login', 'talk.mp4')], 'unsupported', 4, /HTML page/],
  ['an empty answer', () => [media('talk.mp4', { file: 'empty' })], 'unsupported', 4, /empty/],
  ['a Windows path', () => ['C:\\Videos\\talk.mp4'], 'unsupported', 4, /path on the computer/],
  ['a dropped folder', () => [unreadableFile()], 'unsupported', 4, /may be a folder/],
  ['an empty file', () => [new Blob([])], 'unsupported', 4, /empty/],
  ['bytes of no format', () => [media('noise')], 'unsupported', 4, /not in any known format/],
  ['a format that no backend has', () => [media('clip.avi')], 'unsupported', 4, /AVI.*ffmpeg backend/],
  ['an MP4 cut off in its header', () => [media('clip.mp4', { length: 300 })], 'unsupported', 4, /MP4.*damaged/],
  ['a PNG cut off in its header', () => [media('still.png', { length: 20 })], 'unsupported', 4, /PNG.*damaged/],
  [
    'an unknown backend',
    () => [media('clip.mp4'), { backend: 'native betamax' }],
    'unknown-backend',
    4,
    /"betamax".*native/,
  ],
  ['ffmpeg alone, not registered', () => [media('clip.mp4'), { backend: 'ffmpeg' }], 'unknown-backend', 4, /"ffmpeg"/],
  ['the wrong backend', () => [media('clip.mp4'), { backend: 'image' }], 'unsupported', 4, /MP4.*\(image\)/],
  ['a relay with no place for the address', () => [media('clip.mp4'), { proxy: '/relay' }], 'network', 2, /\{url\}/],
  ['an address that is none', () => ['http://'], 'unsupported', 4, /not a URL/],
  ['a value that is no source', () => [{}], 'unsupported', 4, /not a URL/],
  ['a stream without tracks', () => [new MediaStream()], 'unsupported', 4, /no live track/],
  ['a 404 from an origin without CORS', () => [onOtherOrigin(media('missing.mp4'))], 'unsupported', 4, /missing.*CORS/],
  ['a connection that is dropped', () => [media('clip.mp4', { drop: '' })], 'network', 2, /connection to 127/],
];

// The tests have a sound device. This is what Firefox reports without one.
const NO_DEVICE = { code: MediaError.MEDIA_ERR_DECODE, message: 'OnMediaSinkAudioError' };
const loseSoundDevice = (video) => Object.defineProperty(video, 'error', { value: NO_DEVICE });

describe('bad input', () => {
  for (const [name, make, kind, code, message] of CASES) {
    it(`names the cause of ${name}, shows it, and takes the next load as if new`, async () => {
      const element = await player('controls');
      const log = record(element);
      const event = once(element, 'media-error');
      expect(await element.load(...(await make()))).to.equal(false);
      const { error } = await event;
      expect(error).to.be.instanceOf(MediaCtrlError).and.equal(element.error);
      expect(error.message).to.match(message);
      expect([error.kind, error.code, element.state]).to.eql([kind, code, 'stopped']);
      expect(part(element, 'error').textContent).to.contain(error.message);

      expect(await element.load(media('clip.mp4'))).to.equal(true);
      expect([element.error, part(element, 'error'), log]).to.eql([null, null, [`error:${kind}`, 'loaded']]);
    });
  }

  for (const file of ['tone.mp3', 'ac3.mkv', 'clip.mpd']) {
    it(`blames a missing sound device, not ${file}, and tries no other backend`, async () => {
      const element = await player();
      await element.load(media(file));
      await element.play();
      const failure = once(element, 'media-error');
      loseSoundDevice(element.mediaElement).dispatchEvent(new Event('error'));
      const { error } = await failure;
      expect(error.message).to.contain('no sound device');
      expect([error.kind, error.attempts.at(-1).error.cause, element.state]).to.eql(['decode', NO_DEVICE, 'stopped']);
      await until(() => part(element, 'error'));
      expect(part(element, 'error').textContent).to.contain('cannot be played here').and.not.contain('damaged');
    });
  }

  it('names the failure of the <video>, not the refusal of data that comes before its event', async () => {
    const element = await player();
    const { appendBuffer } = SourceBuffer.prototype;
    SourceBuffer.prototype.appendBuffer = () => {
      loseSoundDevice(videoOf(element));
      throw new DOMException('The object is no longer usable.', 'InvalidStateError');
    };
    await element.load(media('ac3.mkv')).finally(() => (SourceBuffer.prototype.appendBuffer = appendBuffer));
    expect(element.error.message).to.contain('no sound device');
  });

  it('shows markup in a message as text', async () => {
    const element = await player();
    await element.load(media('clip.mp4'), { backend: '<img/src=x>' });
    expect(part(element, 'error').textContent).to.contain('<img/src=x>');
    expect(part(element, 'error').querySelector('img')).to.equal(null);
  });

  it('resolves a play() that waited for a failed load with false', async () => {
    const element = await player();
    element.src = media('missing.mp4');
    expect([await element.play(), element.paused]).to.eql([false, true]);
  });

  it('asks a missing file for no more than the one try and the one look', async () => {
    const tag = newTag();
    await (await player()).load(media('missing.mp4', { tag }));
    expect(await requestsFor(tag)).to.have.length(2);
  });
});
