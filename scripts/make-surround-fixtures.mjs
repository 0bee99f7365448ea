// Writes the fixtures with surround sound. Needs ffmpeg.
import { join } from 'node:path';
import { ffmpeg } from './fixtures/ffmpeg.mjs';

process.chdir(join(import.meta.dirname, '../test/fixtures'));

// 5.1: a tone at half scale in the centre alone for half a second, and then at full scale in all but the bass.
const tone = 'sin(2*PI*500*t)';
const loud = `${tone}*gte(t\\,0.5)`;
const centre = `${tone}*if(lt(t\\,0.5)\\,0.5\\,1)`;
const signal = (rate) => `-f lavfi -i aevalsrc=${[loud, loud, centre, 0, loud, loud].join('|')}:c=5.1:d=1:s=${rate}`;
ffmpeg(`${signal(32_000)} -c:a ac3 -b:a 128k`, 'surround.mkv');
ffmpeg(`${signal(8000)} -c:a flac -sample_fmt s16`, 'surround.flac');
