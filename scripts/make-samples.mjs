// Draws and synthesises the sample media of the demo page and the stories. Needs ffmpeg; the results are committed.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ffmpeg } from './fixtures/ffmpeg.mjs';

const [WIDTH, HEIGHT, RATE, SECONDS, SAMPLE_RATE] = [768, 432, 25, 8, 44100];
const sample = (name) => join(import.meta.dirname, '../examples/demo/media', name);
const clamp = (value) => Math.max(0, Math.min(value, 1));
const mix = (from, to, share) => from.map((value, index) => value + (to[index] - value) * clamp(share));

/** The sun sets behind four ranges of hills that pass at different speeds. */
function drawFrame(time) {
  const dusk = time / SECONDS;
  const [zenith, horizon] = [mix([58, 84, 168], [22, 24, 72], dusk), mix([255, 196, 132], [244, 108, 112], dusk)];
  const pixels = Buffer.alloc(WIDTH * HEIGHT * 3);
  for (let x = 0; x < WIDTH; x++) {
    const ridges = [0, 1, 2, 3].map((range) => {
      const along = (x + time * (8 + range * range * 9)) / (90 + range * 22) + range * 5;
      return 262 + range * 42 + Math.sin(along) * 22 + Math.sin(along * 2.3 + 1) * 9;
    });
    for (let y = 0; y < HEIGHT; y++) {
      const fromSun = Math.hypot(x - 500, y - 130 - dusk * 130);
      let colour = mix(
        mix(zenith, horizon, y / 290),
        [255, 236, 190],
        Math.max(46 - fromSun, 0.5 * Math.exp(-fromSun / 90)),
      );
      ridges.forEach(
        (ridge, range) => (colour = mix(colour, mix(horizon, [18, 16, 48], 0.42 + range * 0.19), y - ridge)),
      );
      pixels.set(colour, (y * WIDTH + x) * 3);
    }
  }
  return pixels;
}

/** Four broken chords on a soft bell. */
function playTune() {
  const notes = [0, 7, 12, 16, -3, 4, 9, 12, -7, 0, 9, 12, -5, 2, 11, 14];
  return Float32Array.from({ length: SECONDS * SAMPLE_RATE }, (_, index) => {
    const time = index / SAMPLE_RATE;
    const sum = notes.reduce((total, note, beat) => {
      const age = time - beat * 0.45;
      const phase = 2 * Math.PI * 261.63 * 2 ** (note / 12) * age;
      return age < 0
        ? total
        : total + clamp(age * 200) * Math.exp(-age * 2.4) * (Math.sin(phase) + Math.sin(2 * phase) / 4);
    }, 0);
    return sum * 0.16 * clamp(SECONDS - time);
  });
}

const scratch = mkdtempSync(join(tmpdir(), 'samples-'));
writeFileSync(join(scratch, 'tune'), playTune());
const tune = `-f f32le -ar ${SAMPLE_RATE} -i ${join(scratch, 'tune')}`;
const frames = Buffer.concat(Array.from({ length: RATE * SECONDS }, (_, frame) => drawFrame(frame / RATE)));
const picture = `-f rawvideo -pix_fmt rgb24 -s ${WIDTH}x${HEIGHT} -r ${RATE} -i -`;
const counter = 'drawtext=font=Mono:text=%{n}:x=24:y=22:fontsize=26:fontcolor=white@0.85';

ffmpeg(
  `${picture} ${tune} -vf ${counter} -pix_fmt yuv420p -crf 23 -g 25 -b:a 48k -movflags +faststart`,
  sample('dusk.mp4'),
  frames,
);
ffmpeg(`${tune} -b:a 64k`, sample('bells.mp3'));
ffmpeg(`-i ${sample('bells.mp3')} -ar 22050 -c:a adpcm_ima_qt`, sample('bells.aiff'));
ffmpeg(
  `-i ${sample('dusk.mp4')} -t 3 -vf fps=10,scale=480:-1,split[a][b];[a]palettegen=96[p];[b][p]paletteuse=none`,
  sample('dusk.gif'),
);
ffmpeg(`${picture} -ss 4 -frames:v 1 -q:v 4`, sample('dusk.jpg'), frames.subarray(0, 101 * WIDTH * HEIGHT * 3));
ffmpeg(`-i ${sample('dusk.mp4')} -t 3 -s 384x216 -c:v mpeg4 -q:v 5 -g 75 -b:a 32k`, sample('dusk.avi'));
ffmpeg(
  `-i ${sample('dusk.mp4')} -vf hue=h=-35:s=1.3 -an -crf 26 -g 25 -movflags +faststart`,
  sample('dusk-graded.mp4'),
);
ffmpeg(
  `-f lavfi -i color=0x1c6b5a:640x360:25 ${tune} -t 3 -vf drawtext=font=Sans:text=Advert:x=200+t*24:y=150:fontsize=56:fontcolor=white -af aecho -pix_fmt yuv420p -b:a 32k -movflags +faststart`,
  sample('advert.mp4'),
);
// Browsers play neither the sound nor the subtitles of this file by themselves.
ffmpeg(
  `-i ${sample('dusk.mp4')} -i ${sample('dusk.en.vtt')} -c:v copy -c:a ac3 -b:a 64k -c:s srt
   -metadata:s:s language=eng -disposition:s default`,
  sample('dusk.mkv'),
);
mkdirSync(sample('hls'), { recursive: true });
// B-frames would start the picture late, which leaves a gap where the live story joins the end to the start.
const qualities = [1, 2].map((divisor) => {
  const [width, height] = [WIDTH / divisor, HEIGHT / divisor];
  ffmpeg(
    `-i ${sample('dusk.mp4')} -s ${width}x${height} -crf 27 -g 50 -bf 0 -b:a 32k
     -f hls -hls_time 2 -hls_playlist_type vod -hls_segment_type fmp4
     -hls_fmp4_init_filename ${height}p-init.mp4 -hls_segment_filename ${sample(`hls/${height}p-%d.m4s`)}`,
    sample(`hls/${height}p.m3u8`),
  );
  return `#EXT-X-STREAM-INF:BANDWIDTH=${200_000 / divisor},RESOLUTION=${width}x${height}\n${height}p.m3u8\n`;
});
writeFileSync(sample('hls/dusk.m3u8'), `#EXTM3U\n${qualities.join('')}`);
rmSync(scratch, { recursive: true });
