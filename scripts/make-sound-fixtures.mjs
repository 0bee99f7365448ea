// Writes test/fixtures/sound: files by ffmpeg and sox, and the hashes of what those two decode from them and from each
// kind of file that we write. Needs both tools and a build; the results are committed, so that the tests do not.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeSound } from '../dist/sound.js';
import { PAIRS, sweep, to16Bits } from '../test/support/sound.mjs';
import { ffmpeg } from './fixtures/ffmpeg.mjs';

const folder = join(import.meta.dirname, '../test/fixtures/sound');
const run = (tool, words) => execFileSync(tool, words.split(' '), { cwd: folder, stdio: ['ignore', 'pipe', 'ignore'] });
const hash = (bytes) => createHash('sha1').update(bytes).digest('hex');

/** sox follows the ADPCM specifications to the bit, and ffmpeg does not. sox cannot read most of AIFF-C. */
const decode = (name) =>
  hash(name.includes('aif') ? run('ffmpeg', `-v error -i ${name} -f s16le -`) : run('sox', `-D ${name} -t s16 -L -`));

rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
const source = Buffer.from(to16Bits(sweep(701, 2).channelData).buffer);
const read = {};
const BY_FFMPEG = {
  wav: 'pcm_u8 pcm_s16le pcm_s24le pcm_s32le pcm_f32le pcm_f64le pcm_mulaw pcm_alaw adpcm_ms adpcm_ima_wav',
  aiff: 'pcm_s8 pcm_u8 pcm_s16be pcm_s16le pcm_s24be pcm_s32be pcm_f32be pcm_f64be pcm_mulaw pcm_alaw adpcm_ima_qt',
  au: 'pcm_s8 pcm_s16be pcm_s24be pcm_f32be pcm_mulaw pcm_alaw',
};
for (const [extension, codecs] of Object.entries(BY_FFMPEG)) {
  for (const codec of codecs.split(' ')) {
    ffmpeg(`-f s16le -ar 8000 -ac 2 -i - -c:a ${codec}`, join(folder, `${codec}.${extension}`), source);
    read[`${codec}.${extension}`] = decode(`${codec}.${extension}`);
  }
}
ffmpeg('-f s16le -ar 8000 -ac 2 -i - -rf64 always', join(folder, 'rf64.wav'), source);
run('sox', 'pcm_s16le.wav -B rifx.wav');
run('sox', '-D pcm_s16le.wav -c 1 -e gsm-full-rate gsm.wav');
for (const name of ['rf64.wav', 'rifx.wav']) read[name] = decode(name);

const written = {};
for (const { container, codec } of PAIRS) {
  // Whole 16-bit values, so that no tool's rounding matters.
  const channelData = sweep(3001, 2).channelData.map((channel) =>
    channel.map((sample) => Math.round(sample * 32768) / 32768),
  );
  const name = `ours-${codec}.${container}`;
  writeFileSync(join(folder, name), await encodeSound({ sampleRate: 8000, channelData }, { container, codec }));
  written[`${container} ${codec}`] = decode(name);
  rmSync(join(folder, name));
}
writeFileSync(join(folder, 'hashes.json'), `${JSON.stringify({ read, written }, null, 2)}\n`);
