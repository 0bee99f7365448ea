// Makes the films of 20 minutes that several benches open. Needs ffmpeg.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ffmpeg } from '../scripts/fixtures/ffmpeg.mjs';
import { clipsFolder } from './support.mjs';

export const at = (name) => join(clipsFolder, name);
export const make = (name, options) => existsSync(at(name)) || ffmpeg(options, at(name));

const noisy = '-f lavfi -i testsrc2=s=640x360:r=25:d=20,noise=alls=6:allf=t -f lavfi -i sine=d=20:r=48000';
make('far-part.mp4', `${noisy} -preset veryfast -b:v 1M -g 125 -sc_threshold 0`);
make('far-end.mp4', `-stream_loop 59 -i ${at('far-part.mp4')} -c copy`);
make('far.mp4', `-i ${at('far-end.mp4')} -c copy -movflags +faststart`);
make('far.ts', `-i ${at('far.mp4')} -c copy`);
