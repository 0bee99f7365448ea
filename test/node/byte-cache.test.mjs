import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { ByteCache } from '../../lib/io/byte-cache.js';
import { SEEDED } from '../support/node-page.mjs';

const FILE = Uint8Array.from({ length: 400 }, (_, at) => (at * 7 + (at >> 3)) % 251);
const range = fc.tuple(fc.nat(299), fc.integer({ min: 1, max: 100 })).map(([start, length]) => [start, start + length]);
const put = (cache, [start, end]) => cache.put(start, FILE.slice(start, end));
const heldIn = (cache) => [...FILE.keys()].filter((at) => cache.get(at, at + 1));

test('a cache with room holds just what was put, in whatever order and overlap', () => {
  const holds = (ranges, asked) => {
    const cache = new ByteCache(Infinity);
    for (const each of ranges) put(cache, each);
    const wanted = [...FILE.keys()].filter((at) => ranges.some(([start, end]) => start <= at && at < end));
    assert.deepEqual([heldIn(cache), cache.heldBytes], [wanted, wanted.length]);
    assert.equal(cache.nextHeld(asked), wanted.find((at) => at >= asked) ?? Infinity);
  };
  fc.assert(fc.property(fc.array(range), fc.nat(399), holds), SEEDED);
});

test('a cache never gives wrong bytes, never exceeds its capacity, and keeps the newest', () => {
  const holds = (capacity, steps) => {
    const cache = new ByteCache(capacity);
    for (const [isPut, [start, end]] of steps) {
      const wasHeld = cache.get(start, end);
      if (isPut) put(cache, [start, end]);
      const bytes = cache.get(start, end);
      if (isPut && !wasHeld) assert.ok(bytes);
      if (bytes) assert.deepEqual(bytes, FILE.subarray(start, Math.min(end, start + bytes.length)));
      assert.ok(cache.heldBytes <= capacity);
    }
    assert.equal(cache.heldBytes, heldIn(cache).length);
  };
  fc.assert(fc.property(fc.integer({ min: 100, max: 200 }), fc.array(fc.tuple(fc.boolean(), range)), holds), SEEDED);
});

test('a full cache drops what was used longest ago', () => {
  const cache = new ByteCache(20);
  put(cache, [0, 10]);
  put(cache, [50, 60]);
  cache.get(0, 1);
  put(cache, [100, 110]);
  assert.deepEqual(
    [0, 50, 100].map((at) => !!cache.get(at, at + 1)),
    [true, false, true],
  );
});
