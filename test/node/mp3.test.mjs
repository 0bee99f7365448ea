import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { openMp3 } from '../../lib/probe/mp3/mp3-file.js';

const { signal } = new AbortController();
const VARIABLE = readFileSync('test/fixtures/variable.mp3');

/** Stands in for a resource, and counts what is read. */
function resourceOf(bytes, { size = bytes.length, wait } = {}) {
  const resource = { size, signal, bytesRead: 0, async load() {} };
  resource.read = async (start, end) => {
    await wait?.(start, end);
    resource.bytesRead += end - start;
    return bytes.subarray(start, end);
  };
  return resource;
}

/** Frames of MPEG-1 at 44.1 kHz, each with its number in it. */
function stream(count, rateIndexOf, isPadded = true) {
  let owed = 0;
  const frames = Array.from({ length: count }, (_, number) => {
    const exact = (144_000 * { 1: 32, 9: 128, 14: 320 }[rateIndexOf(number)]) / 44_100;
    owed += isPadded ? exact % 1 : 0;
    const pad = owed >= 1 ? (owed--, 1) : 0;
    const frame = Buffer.alloc(Math.floor(exact) + pad);
    frame.set([0xff, 0xfb, (rateIndexOf(number) << 4) | (pad << 1), 0]);
    frame.write(`${number}`.padStart(8), 8);
    return frame;
  });
  return Buffer.concat(frames);
}

async function numberAt(file, frame) {
  let piece = await file.read(await file.locate(frame, signal), 1, signal);
  while (piece.next.frame <= frame) piece = await file.read(piece.next, 1e5, signal);
  return Number(piece.frames[frame - piece.frame].toString('latin1', 8, 16));
}

const id3 = (size) =>
  Buffer.concat([
    Buffer.from(`ID3\x03\0\0\0\0${String.fromCharCode(size >> 7, size & 127)}`),
    Buffer.alloc(size, 0xff),
  ]);

for (const isPadded of [true, false]) {
  test(`a constant rate is exact with no scan, ${isPadded ? 'with' : 'without'} padding`, async () => {
    const resource = resourceOf(Buffer.concat([id3(900), stream(40_000, () => 9, isPadded)]));
    const file = await openMp3(resource);
    assert.deepEqual([file.isVariable, await numberAt(file, 39_000), await numberAt(file, 777)], [false, 39_000, 777]);
    assert.equal(Math.round((await file.measure()) / file.frameSeconds), 40_000);
    assert.ok(resource.bytesRead < 300_000);
  });
}

test('a variable rate with no summary is known beyond a constant start, and is exact past tags and rubbish', async () => {
  const whole = stream(9000, (number) => (number < 500 ? 1 : [1, 9, 14][number % 3]));
  const cut = whole.indexOf('    4000') - 8;
  const bytes = Buffer.concat([
    id3(30),
    Buffer.alloc(99),
    whole.subarray(0, cut),
    id3(5000),
    Buffer.from('rubbish'),
    whole.subarray(cut),
  ]);
  const file = await openMp3(resourceOf(bytes));
  assert.deepEqual([file.isVariable, await numberAt(file, 8999), await numberAt(file, 12)], [true, 8999, 12]);
  assert.equal(Math.round((await file.measure()) / file.frameSeconds), 9000);
});

test('a summary gives the length, and its table the estimate where the file does not arrive in time', async () => {
  const wait = (start, end) => end - start > 100_000 && new Promise(() => {});
  const file = await openMp3(resourceOf(VARIABLE, { wait }));
  assert.equal(Math.round(((await file.measure()) - file.delay) * 1000), 240_000);
  // A timer of AbortSignal does not keep Node alive.
  const alive = setInterval(() => {}, 1000);
  const place = await file.locate(5000, signal).finally(() => clearInterval(alive));
  const exact = await openMp3(resourceOf(VARIABLE));
  const { frames } = await exact.read({ frame: 0, position: place.position }, 1e6, signal);
  assert.ok(place.isEstimate && Math.abs(240 / file.frameSeconds - frames.length - 5000) < 200);
});

test('what is no MP3 gives nothing', async () => {
  assert.equal(
    await openMp3(resourceOf(Buffer.concat([id3(30), readFileSync('test/fixtures/tagged.flac')]))),
    undefined,
  );
});
