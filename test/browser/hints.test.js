import { expect } from '@open-wc/testing';
import '../support/harness.js';

const backends = globalThis[Symbol.for('media-ctrl.backends')];

/** The answers of the lazy backends that have one, for a file whose bytes told nothing. */
function answersFor(hints) {
  const source = { type: '', extension: '', head: new Uint8Array(1), ...hints };
  return [...backends.values()]
    .filter((backend) => backend.name !== 'native' && backend.canPlay(source))
    .map((backend) => `${backend.name} ${backend.canPlay(source)}`);
}

describe('the hints of the built-in backends', () => {
  for (const [answer, types, extensions] of [
    [
      'hls probably',
      ['application/vnd.apple.mpegurl', 'application/x-mpegurl; charset=utf-8', 'audio/mpegurl'],
      ['m3u8'],
    ],
    ['dash probably', ['application/dash+xml', 'video/vnd.mpeg.dash.mpd'], ['mpd']],
    ['sound probably', ['audio/aiff', 'audio/x-aiff', 'audio/basic'], ['aif', 'aiff', 'aifc', 'au']],
    ['sound maybe', ['audio/wav', 'audio/x-wav', 'audio/wave', 'audio/vnd.wave;codec=1'], ['wav']],
    ['image probably', ['image/png', 'image/svg+xml', 'image/jxl'], ['gif', 'apng', 'jpeg', 'svg']],
    ['remux probably', ['video/mp2t'], ['ts']],
    ['remux maybe', ['video/mp4 ; codecs="avc1.42e01e"', 'video/x-matroska', 'audio/flac'], ['mp4', 'webm']],
  ]) {
    it(`give ${answer} for ${types[0]} and its like`, () => {
      for (const type of types) expect(answersFor({ type }), type).to.eql([answer]);
      for (const extension of extensions) expect(answersFor({ extension }), extension).to.eql([answer]);
    });
  }

  it('let only the image backend try a file with no label, and only until its bytes have been seen', () => {
    expect([answersFor({ head: undefined }), answersFor({})]).to.eql([['image maybe'], []]);
  });
});
