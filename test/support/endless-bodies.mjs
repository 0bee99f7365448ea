import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const liveFixture = (name) => readFileSync(join(import.meta.dirname, '../fixtures/live', name));

const PIECES_PER_TURN = 16;
const OGG_PAGE_SECONDS = 0.12;
const OPUS_RATE = 48_000;

/** A file over and over, in pieces that take no notice of its frames or packets. */
function* repeat(name, seconds) {
  const bytes = liveFixture(name);
  const length = Math.ceil(bytes.length / PIECES_PER_TURN);
  for (;;) {
    for (let at = 0; at < bytes.length; at += length)
      yield [bytes.subarray(at, at + length), seconds / PIECES_PER_TURN];
  }
}

function oggChecksum(page) {
  let sum = 0;
  for (const byte of page) {
    sum ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) sum = (sum << 1) ^ (sum < 0 ? 0x04c11db7 : 0);
  }
  return sum;
}

/** The two pages of headers, and then one page of sound with ever higher numbers and positions. */
function* repeatOgg() {
  const pages = liveFixture('radio.ogg')
    .toString('latin1')
    .split(/(?=OggS)/);
  yield [Buffer.from(pages[0] + pages[1], 'latin1'), 0];
  for (let count = 1; ; count++) {
    const page = Buffer.from(pages[3], 'latin1');
    page.writeBigUInt64LE(BigInt(Math.round(count * OGG_PAGE_SECONDS * OPUS_RATE)), 6);
    page.writeUInt32LE(count + 1, 18);
    page.writeInt32LE(0, 22);
    page.writeInt32LE(oggChecksum(page), 22);
    yield [page, OGG_PAGE_SECONDS];
  }
}

/** For each kind of endless stream, its type, and its pieces as `[bytes, seconds]`. */
export const ENDLESS = {
  mp3: { type: 'audio/mpeg', pieces: () => repeat('radio.mp3', 0.984) },
  aac: { type: 'audio/aac', pieces: () => repeat('radio.aac', 0.981) },
  ogg: { type: 'application/ogg', pieces: repeatOgg },
  ts: { type: 'video/mp2t', pieces: () => repeat('channel.ts', 1.952) },
  ac3: { type: 'video/mp2t', pieces: () => repeat('channel-ac3.ts', 1.952) },
};
