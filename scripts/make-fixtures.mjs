// Writes test/fixtures. Needs ffmpeg; the results are committed, so that the tests do not.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ffmpeg } from './fixtures/ffmpeg.mjs';
import { numbered } from './fixtures/numbered.mjs';

const fixture = (name) => join(import.meta.dirname, '../test/fixtures', name);
const scratch = mkdtempSync(join(tmpdir(), 'fixtures-'));

const H264 = '-c:v libx264 -pix_fmt yuv420p -crf 30 -g 30 -bf 3 -x264-params b-adapt=0:scenecut=0';
const MP4 = `${H264} -c:a aac -b:a 16k -movflags +faststart`;
const VP9 = '-c:v libvpx-vp9 -pix_fmt yuv420p -crf 45 -b:v 0 -g 30 -c:a libopus -b:a 12k';

// Two seconds of 50 frames, in each format that the conformance suite plays.
const clip = { frames: 50, rate: 25 };
numbered(fixture('clip.mp4'), { ...clip, seconds: 2 }, MP4);
numbered(fixture('clip.webm'), { ...clip, seconds: 2 }, VP9);
numbered(fixture('clip.gif'), clip, '-pix_fmt gray');
numbered(fixture('clip.webp'), clip, '-c:v libwebp_anim -lossless 1 -pix_fmt bgra');
numbered(fixture('clip.apng'), clip, '-pix_fmt monob');
numbered(fixture('clip.avif'), clip, '-c:v libaom-av1 -pix_fmt yuv420p -cpu-used 8 -crf 45');
ffmpeg('-f lavfi -i sine=440:d=2 -b:a 32k', fixture('tone.mp3'));

ffmpeg('-f lavfi -i sine=440:d=2:r=11025 -c:a pcm_s8', fixture('tone.aiff'));
ffmpeg('-f lavfi -i sine=440:d=2:r=16000 -c:a adpcm_ms', fixture('tone-adpcm.wav'));

numbered(fixture('long.mp4'), { frames: 180, rate: 2, seconds: 90 }, `${MP4} -ar 8000 -b:a 2k`);
numbered(fixture('small.mp4'), { ...clip, size: '160x120' }, MP4);
numbered(fixture('wide-pixels.mp4'), { ...clip, size: '160x120' }, `${MP4} -aspect 8:3`);
ffmpeg(`-i ${fixture('small.mp4')} -c copy -metadata:s:v rotate=90`, fixture('rotated.mp4'));
for (const type of ['png', 'jpg', 'gif']) {
  numbered(fixture(`still.${type}`), { frames: 1, rate: 1, size: '200x100' }, '-vf negate -frames:v 1');
}
writeFileSync(
  fixture('still.svg'),
  '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="100"><circle cx="100" cy="50" r="40" fill="teal"/></svg>\n',
);

// The kinds of clip on which stepping by 1 / fps goes wrong.
const steps = { frames: 120, size: '160x90' };
const UNEVEN = '-vf settb=1/1000,setpts=N*45+mod(N*N*7\\,31) -fps_mode passthrough -enc_time_base 1:1000';
numbered(fixture('steps-29.97-b-frames.mp4'), { ...steps, rate: '30000/1001', seconds: 4 }, MP4);
numbered(fixture('steps-23.976.webm'), { ...steps, rate: '24000/1001', seconds: 5 }, VP9);
numbered(fixture('steps-variable.mp4'), { ...steps, rate: 25 }, `${UNEVEN} ${MP4}`);
numbered(fixture('steps-variable.webm'), { ...steps, rate: 25 }, `${UNEVEN} ${VP9}`);
numbered(fixture('steps-variable.gif'), { ...steps, rate: 25 }, `${UNEVEN.replace('45', '60')} -pix_fmt gray`);
numbered(fixture('steps-fragmented.mp4'), { ...steps, rate: 30 }, `${H264} -movflags frag_keyframe+empty_moov`);
// Cut without re-encoding between key frames: the edit list hides frames 0 to 9.
numbered(join(scratch, 'uncut.mp4'), { ...steps, frames: 130, rate: 25, seconds: 5.2 }, MP4);
ffmpeg(`-ss 0.4 -i ${join(scratch, 'uncut.mp4')} -c copy -movflags +faststart`, fixture('steps-edit-list.mp4'));
// An empty edit: the picture begins half a second after the sound.
ffmpeg(
  `-itsoffset 0.5 -i ${join(scratch, 'uncut.mp4')} -i ${join(scratch, 'uncut.mp4')} -map 0:v -map 1:a -c copy`,
  fixture('steps-late-picture.mp4'),
);

rmSync(scratch, { recursive: true });
