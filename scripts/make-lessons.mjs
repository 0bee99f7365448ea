// Makes the course's videos from the demo's samples. Needs ffmpeg; the results are committed.
import { join } from 'node:path';
import { ffmpeg } from './fixtures/ffmpeg.mjs';

const inExamples = (path) => join(import.meta.dirname, '../examples', path);
// The crop removes the frame counter, which would count down.
const SUNRISE = 'crop=640:360:128:72,reverse,hflip,';

for (const [name, sample, height, filters = ''] of [
  ['sunset', 'dusk.mp4', 216],
  ['sunrise', 'dusk.mp4', 432, SUNRISE],
  ['sunrise', 'dusk.mp4', 216, SUNRISE],
  ['grade', 'dusk-graded.mp4', 216],
]) {
  ffmpeg(
    `-i ${inExamples(`demo/media/${sample}`)} -vf ${filters}scale=-2:${height} -crf 32 -g 100 -preset veryslow
     -ar 22050 -b:a 16k -movflags +faststart`,
    inExamples(`course/media/${name}-${height}p.mp4`),
  );
}
