// Writes the fixtures that have a timecode of their own. Needs ffmpeg; the results are committed.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ffmpeg } from './fixtures/ffmpeg.mjs';
import { numbered } from './fixtures/numbered.mjs';

const fixture = (name) => join(import.meta.dirname, '../test/fixtures', name);
const clip = (rate) => ({ frames: 40, rate, size: '80x46' });
const H264 = '-c:v libx264 -pix_fmt yuv420p -crf 30';

numbered(fixture('timecode-non-drop.mov'), clip('30000/1001'), `${H264} -timecode 10:00:59:00`);
numbered(fixture('timecode-drop.mp4'), clip('30000/1001'), `${H264} -timecode 10:00:59;00`);
numbered(fixture('timecode.mkv'), clip(25), `${H264} -timecode 23:59:59:00`);
numbered(
  fixture('timecode.mxf'),
  { ...clip(25), size: '160x96' },
  '-c:v mpeg2video -pix_fmt yuv420p -q:v 4 -timecode 01:02:03:04',
);

// As cameras write it at 50 frames a second: the track counts pairs of frames.
const scratch = mkdtempSync(join(tmpdir(), 'fixtures-'));
const [slow, fast] = [join(scratch, '25.mov'), join(scratch, '50.mov')];
numbered(slow, clip(25), `${H264} -timecode 10:00:00:20`);
numbered(fast, clip(50), H264);
ffmpeg(`-i ${fast} -i ${slow} -map 0:v -map 1:d -c copy`, fixture('timecode-pairs.mov'));
rmSync(scratch, { recursive: true });
