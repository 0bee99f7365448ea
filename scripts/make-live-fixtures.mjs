// Writes the short pieces that the live server of the tests repeats without end. Needs ffmpeg.
import { mkdirSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ffmpeg } from './fixtures/ffmpeg.mjs';

const folder = join(import.meta.dirname, '../test/fixtures/live');
mkdirSync(folder, { recursive: true });
process.chdir(folder);

// At the bit rate of a real station, because a browser waits for so many bytes before it plays.
const NOISE = '-f lavfi -i anoisesrc=d=0.96:a=0.1:r=48000:seed=1';
ffmpeg(`${NOISE} -c:a libmp3lame -b:a 128k -reservoir 0 -write_xing 0 -id3v2_version 0`, 'radio.mp3');
ffmpeg(`${NOISE} -c:a aac -b:a 128k`, 'radio.aac');
ffmpeg(`${NOISE} -c:a libopus -b:a 128k -vbr off -page_duration 120000`, 'radio.ogg');

// 0.96 s hold a whole number of frames of both picture and sound.
const signal = (seconds) => `-f lavfi -i testsrc2=s=64x36:r=25:d=${seconds} -f lavfi -i sine=440:r=32000:d=${seconds}`;
const H264 = '-c:v libx264 -pix_fmt yuv420p -crf 38 -sc_threshold 0';
ffmpeg(`${signal(1.92)} ${H264} -g 12 -c:a aac -b:a 16k`, 'channel.ts');
ffmpeg(`${signal(1.92)} ${H264} -g 12 -c:a ac3 -b:a 32k`, 'channel-ac3.ts');
ffmpeg(
  `${signal(2.88)} ${H264} -g 24 -bf 0 -c:a aac -b:a 16k -seg_duration 0.96 -init_seg_name init-$RepresentationID$.mp4 -media_seg_name segment-$RepresentationID$-$Number$.m4s`,
  'unused.mpd',
);
// The second segment of each track is the one without the encoder's lead-in or a short end.
for (const name of readdirSync('.')) if (/unused|-[^2]\.m4s/.test(name)) rmSync(name);
