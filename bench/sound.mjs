// Decoding speed beside wavefile and audio-decode, each codec against real time, and the cost of playing a long file.
// A folder as the argument adds its files to the comparison.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import audioDecode from 'audio-decode';
import wavefile from 'wavefile';
import { decodeSound, encodeSound, SoundAu, SoundStream } from '../dist/sound.js';
import { format, PAIRS, sweep } from '../test/support/sound.mjs';

const ROUNDS = 9;
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];

/** The median ms of each job, run in turns so that all meet the same machine. A job that throws has no time. */
async function race(jobs, repeats = 1) {
  const times = jobs.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, job] of jobs.entries()) {
      const began = performance.now();
      try {
        for (let repeat = 0; repeat < repeats; repeat++) await job();
        times[index].push((performance.now() - began) / repeats);
      } catch {
        times[index].push(NaN);
      }
    }
  }
  return times.map(median);
}

function byWavefile(bytes) {
  const file = new wavefile.WaveFile(bytes);
  const expand = { 6: 'fromALaw', 7: 'fromMuLaw', 17: 'fromIMAADPCM' }[file.fmt.audioFormat];
  if (expand) file[expand]();
  else if (file.fmt.audioFormat === 2) throw new Error('wavefile has no MS ADPCM.');
  return file.getSamples(false, Float32Array);
}

async function byAudioDecode(bytes) {
  const { channelData } = await audioDecode(bytes);
  if (!channelData[0]?.length) throw new Error('audio-decode gave no samples.');
}

async function compare(files) {
  const rows = {};
  const totals = [
    [0, 0],
    [0, 0],
  ];
  for (const [name, bytes] of files) {
    const jobs = [decodeSound, byWavefile, byAudioDecode].map((decode) => () => decode(bytes));
    const [ours, ...peers] = await race(jobs, Math.ceil(500_000 / (bytes.length + 5000)));
    const [first, second] = peers.map((ms) => (ms ? +(ms / ours).toFixed(1) : '-'));
    peers.forEach((ms, peer) => ms && ours && (totals[peer] = [totals[peer][0] + ms, totals[peer][1] + ours]));
    if (ours) rows[name] = { 'ours, ms': +ours.toFixed(3), 'wavefile / ours': first, 'audio-decode / ours': second };
  }
  console.table(rows);
  console.log('In all, on the files that each reads:', ...totals.map(([theirs, ours]) => (theirs / ours).toFixed(1)));
}

console.log('Decoding 30 s of 44.1 kHz stereo');
const music = { ...sweep(30 * 44_100, 2), sampleRate: 44_100 };
const common = PAIRS.filter(({ container, codec }) => container === 'wav' || codec === 'pcm-s16');
await compare(
  await Promise.all(common.map(async (pair) => [`${pair.container} ${pair.codec}`, await encodeSound(music, pair)])),
);
const [folder] = process.argv.slice(2);
if (folder) await compare(readdirSync(folder).map((name) => [name, new Uint8Array(readFileSync(join(folder, name)))]));

console.log('Times real time, at 8 kHz mono');
const speech = sweep(60 * 8000);
const speeds = {};
for (const pair of PAIRS) {
  const bytes = await encodeSound(speech, pair);
  const [decoding, encoding] = await race([() => decodeSound(bytes), () => encodeSound(speech, pair)]);
  speeds[`${pair.container} ${pair.codec}`] = {
    decode: Math.round(60_000 / decoding),
    encode: Math.round(60_000 / encoding),
  };
}
console.table(speeds);

console.log('Playing 8 kHz µ-law by ranges, into a stream that never waits');
const header = (await encodeSound(sweep(0), { container: 'au', codec: 'ulaw' })).fill(255, 8, 12);
const plays = {};
// The first turn also holds the code that it compiles, and the second overwrites it.
for (const hours of [1, 1, 10]) {
  const size = header.length + hours * 3600 * 8000;
  const facts = (plays[`${hours} h`] = { 'bytes before the first sound': 0, 'most kB held': 0 });
  let [fetched, writes] = [0, 0];
  const held = () => (
    globalThis.gc(),
    globalThis.gc(),
    process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers
  );
  const request = async ({ headers }) => {
    const [start, end] = headers.Range.match(/\d+/g).map(Number);
    const bytes = new Uint8Array(end + 1 - start);
    if (!start) bytes.set(header);
    fetched += bytes.length;
    return new Response(bytes, { status: 206, headers: { 'Content-Range': `bytes ${start}-${end}/${size}` } });
  };
  const before = held();
  class Drain extends SoundStream {
    nearestFormat = () => format('pcm-f32');
    writeData(buffer) {
      facts['bytes before the first sound'] ||= fetched;
      if (writes++ % 9000 === 0)
        facts['most kB held'] = Math.max(facts['most kB held'], Math.round((held() - before) / 1000));
      return buffer.length;
    }
  }
  const file = new SoundAu(request, new Drain());
  await file.play();
  await file.finished;
}
console.table(plays);
