// Writes the fixtures for painted steps, timecodes and previews. Needs ffmpeg; the results are committed.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ffmpeg } from './fixtures/ffmpeg.mjs';
import { numbered } from './fixtures/numbered.mjs';

const fixture = (name) => join(import.meta.dirname, '../test/fixtures', name);
const h264 = (group, more = '') =>
  `-c:v libx264 -pix_fmt yuv420p -crf 30 -g ${group} -bf 3 -x264-params b-adapt=0:scenecut=0${more}`;

// Clips with frames that no seek reaches, in one browser or the other.
const steps = { frames: 120, rate: 25, size: '160x90' };
numbered(fixture('steps-open-gop.mp4'), steps, `${h264(30, ':open-gop=1')} -movflags +faststart`);
numbered(fixture('steps-b-frames.mkv'), { ...steps, seconds: 4.8 }, `${h264(30)} -c:a libopus -b:a 12k`);

// Cut in the middle of frame 9, as `-ss` with `-c copy` usually does.
const scratch = mkdtempSync(join(tmpdir(), 'fixtures-'));
numbered(join(scratch, 'uncut.mp4'), { ...steps, frames: 130, seconds: 5.2 }, `${h264(30)} -c:a aac -b:a 16k`);
ffmpeg(`-ss 0.38 -i ${join(scratch, 'uncut.mp4')} -c copy -movflags +faststart`, fixture('steps-cut-in-frame.mp4'));
rmSync(scratch, { recursive: true });

// More frames than a player holds, between key frames, and a picture too large for exact previews.
// Filler gives it the weight at which reading only its key frames can be told from reading it all.
const FILLED = `${h264(150, ':nal-hrd=cbr').replace('-crf 30', '')} -b:v 300k -minrate 300k -maxrate 300k -bufsize 30k`;
numbered(fixture('long-gop.mp4'), { frames: 400, rate: 25, size: '1000x560' }, `${FILLED} -movflags +faststart`);

// Past the first minute, where drop-frame timecode skips two labels.
numbered(
  fixture('drop-frame.mp4'),
  { frames: 1830, rate: '30000/1001', size: '80x46' },
  `${h264(300)} -movflags +faststart`,
);

// Steady for four seconds and then not, with no table that counts the frames.
const GAP = '-vf select=not(between(n\\,100\\,109)) -fps_mode passthrough';
numbered(
  fixture('gap.webm'),
  { ...steps, frames: 130 },
  `${GAP} -c:v libvpx-vp9 -pix_fmt yuv420p -crf 45 -b:v 0 -g 30`,
);
// On remux, VP8 stays in WebM, where the gap is also one in what is buffered.
const LONG_GAP = '-vf select=not(between(n\\,50\\,79)) -fps_mode passthrough';
numbered(
  fixture('gap-vp8.mkv'),
  { ...steps, frames: 100, seconds: 4 },
  `${LONG_GAP} -c:v libvpx -pix_fmt yuv420p -g 25 -c:a ac3 -b:a 32k`,
);
numbered(
  fixture('gap-b-frames.mkv'),
  { ...steps, frames: 100, seconds: 4 },
  `${LONG_GAP} ${h264(25)} -c:a ac3 -b:a 32k`,
);

// Strong colours, which a wrong matrix or range changes. Browsers guess those of an untagged picture by its size.
const bars = (size) =>
  `-f lavfi -i smptebars=s=${size}:r=25:d=0.4,format=yuv420p,setparams=colorspace=unknown:range=unknown`;
const tagged = (name) => `-colorspace ${name} -color_primaries ${name} -color_trc ${name}`;
ffmpeg(bars('320x180'), fixture('colours-untagged-sd.mp4'));
ffmpeg(bars('1280x720'), fixture('colours-untagged-hd.mp4'));
ffmpeg(`${bars('320x180')} ${tagged('bt709')}`, fixture('colours-709.mp4'));
ffmpeg(`${bars('1280x720')} ${tagged('smpte170m')} -color_range pc`, fixture('colours-601-full.mp4'));
ffmpeg(`${bars('320x180')} -c:v libvpx-vp9`, fixture('colours-untagged-sd.webm'));
ffmpeg(`${bars('1280x720')} -c:v libvpx-vp9`, fixture('colours-untagged-hd.webm'));

// A storyboard of long.mp4: every 10 s, in three rows.
ffmpeg(
  `-i ${fixture('long.mp4')} -vf select=not(mod(n\\,20)),scale=160:90,tile=3x3 -frames:v 1`,
  fixture('storyboard.png'),
);
const clock = (seconds) => new Date(seconds * 1000).toISOString().slice(11, 23);
const cues = Array.from({ length: 9 }, (_, at) => {
  const region = [(at % 3) * 160, Math.floor(at / 3) * 90, 160, 90];
  return `${clock(at * 10)} --> ${clock(at * 10 + 10)}\nstoryboard.png#xywh=${region}\n`;
});
writeFileSync(fixture('storyboard.vtt'), ['WEBVTT\n', ...cues].join('\n'));

// Streams with B-frames, made from an MP4 as most are. Their first frame shows later than it is decoded.
const SEGMENTED = `-i ${fixture('reordered.mp4')} -c copy -hls_time 1 -hls_playlist_type vod`;
numbered(fixture('reordered.mp4'), { ...steps, frames: 50, seconds: 2 }, `${h264(25)} -c:a aac -b:a 16k`);
ffmpeg(`${SEGMENTED} -hls_segment_filename ${fixture('reordered-%d.ts')}`, fixture('reordered-ts.m3u8'));
ffmpeg(
  `${SEGMENTED} -hls_segment_type fmp4 -hls_fmp4_init_filename reordered-init.mp4 -hls_segment_filename ${fixture('reordered-%d.m4s')}`,
  fixture('reordered-mp4.m3u8'),
);

// Streams whose rate halves at frame 34, in the second segment.
const HALVING = `-vf select=lt(n\\,34)+not(mod(n\\,2)) -fps_mode passthrough ${h264(25)}`;
numbered(
  fixture('halving.mpd'),
  { ...steps, frames: 50 },
  `${HALVING} -seg_duration 1 -init_seg_name halving-init.m4s -media_seg_name halving-$Number$.m4s`,
);
numbered(fixture('halving.m3u8'), { ...steps, frames: 50 }, `${HALVING} -hls_time 1 -hls_playlist_type vod`);
