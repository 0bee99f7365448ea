import assert from 'node:assert/strict';
import { test } from 'node:test';
import { plan } from '../../lib/probe/plan.js';

const BACKENDS = [{ name: 'native', demuxer: 'browser' }, { name: 'remux', demuxer: 'mediabunny' }, { name: 'ffmpeg' }];
const USUAL = { canPlay: (type) => /avc1|mp4a|vp0?9|opus/i.test(type) };

const track = (kind) => (codec, more) => ({ kind, codec, isEnabled: true, isDefault: true, ...more });
const [video, audio] = [track('video'), track('audio')];
const [h264, aac, ac3] = [video('avc1'), audio('mp4a'), audio('A_AC3')];
const seeing = (observed) => ({ browser: { ...USUAL, observed: { hasVideo: true, hasLength: true, ...observed } } });
const inWebKitGtk = (type, more) => ({
  browser: { ...USUAL, seeksOnlyInPlainFiles: true },
  info: { type: { type }, ...more },
});

// Each row has the tracks, what else is known, and the backends from best to worst, with their fit unless that is whole.
for (const [name, tracks, more, expected] of [
  ['H.264 with AAC', [h264, aac], {}, 'native, remux, ffmpeg'],
  ['the same with headers', [h264, aac], { hasHeaders: true }, 'remux, ffmpeg, native flawed'],
  ['AC-3', [h264, ac3], {}, 'remux, ffmpeg, native partial missing-audio'],
  ['AC-3 in a browser that has it', [h264, ac3], { browser: { canPlay: () => true } }, 'native, remux, ffmpeg'],
  ['AC-3 alone', [ac3], {}, 'remux, ffmpeg, native none missing-audio'],
  ['HEVC', [video('hvc1'), aac], {}, 'ffmpeg, native partial missing-video, remux partial missing-video'],
  ['ProRes', [video('apcn')], seeing({ hasVideo: false }), 'remux, ffmpeg, native none missing-video'],
  [
    'audio that the browser is seen not to play',
    [h264, aac],
    seeing({ hasAudio: false }),
    'remux, ffmpeg, native partial missing-audio',
  ],
  ['audio of which the browser cannot tell', [h264, aac], seeing({}), 'native, remux, ffmpeg'],
  ['the first of two languages', [h264, aac, audio('mp4a')], { audioChoice: '0' }, 'native, remux, ffmpeg'],
  [
    'the second of two languages',
    [h264, aac, audio('mp4a')],
    { audioChoice: '1' },
    'remux, ffmpeg, native partial missing-audio',
  ],
  [
    'a default that is not the first',
    [h264, audio('mp4a', { isDefault: false }), aac],
    {},
    'remux, ffmpeg, native partial missing-audio',
  ],
  ['a recording with no length', [h264, aac], { info: { isStreamed: true } }, 'remux, ffmpeg, native flawed'],
  [
    'the same while it is still being sent',
    [h264, aac],
    { info: { isStreamed: true, isOpenEnded: true } },
    'native, remux, ffmpeg',
  ],
  [
    'an edit list of several cuts',
    [video('avc1', { editList: { hasCuts: true } })],
    {},
    'native, ffmpeg, remux flawed',
  ],
  [
    'frames that an edit list hides, in a browser that shows them',
    [video('avc1', { editList: { hidesFrames: true } })],
    { browser: { ...USUAL, showsHiddenFrames: true } },
    'remux, ffmpeg, native flawed',
  ],
  ['a plain MP4 in WebKitGTK', [h264, aac], inWebKitGtk('video/mp4'), 'native, remux, ffmpeg'],
  [
    'a fragmented MP4 there',
    [h264, aac],
    inWebKitGtk('video/mp4', { isFragmented: true }),
    'remux, ffmpeg, native flawed',
  ],
  ['MPEG-TS there', [], inWebKitGtk('video/mp2t'), 'remux, ffmpeg, native flawed'],
  ['audio in Matroska there', [aac], inWebKitGtk('video/x-matroska'), 'native, remux, ffmpeg'],
  ['a list of tracks that cannot be found', undefined, {}, 'remux, ffmpeg, native flawed not-readable'],
  ['a GIF', [], { info: { type: { type: 'image/gif' } } }, 'remux, ffmpeg, native none'],
  ['a big-endian WAV', [], { info: { isBigEndianWave: true } }, 'remux, ffmpeg, native none'],
]) {
  test(`the plan for ${name}`, () => {
    const verdicts = plan(BACKENDS, { browser: USUAL, ...more, info: { tracks, ...more.info } });
    const words = verdicts.map(({ backend, fit, warning }) => [backend.name, fit !== 'whole' && fit, warning?.kind]);
    assert.equal(words.map((each) => each.filter(Boolean).join(' ')).join(', '), expected);
  });
}
