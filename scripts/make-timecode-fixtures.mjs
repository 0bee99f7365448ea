// Writes the fixtures that have a timecode of their own. Needs ffmpeg; the results are committed.
import { join } from 'node:path';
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
