import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { findSize } from '../../lib/io/find-size.js';
import { extentOf, rangeHeader } from '../../lib/io/http.js';
import { validatorOf } from '../../lib/io/response-headers.js';
import { parseRetryAfter } from '../../lib/io/request-errors.js';
import { SEEDED } from '../support/node-page.mjs';

test('a range names its last byte', () => {
  assert.deepEqual([rangeHeader(0, 1), rangeHeader(5, 10), rangeHeader(7)], ['bytes=0-0', 'bytes=5-9', 'bytes=7-']);
});

for (const [name, status, headers, extent] of [
  ['a range', 206, { 'Content-Range': 'bytes 10-19/50' }, [10, 10, 50]],
  ['a range of an unknown size', 206, { 'Content-Range': 'bytes 10-14/*' }, [10, 5, undefined]],
  ['a range that begins earlier than asked', 206, { 'Content-Range': 'bytes 8-19/50' }, [8, 12, 50]],
  ['a range whose header another origin hides', 206, { 'Content-Length': '7' }, [10, 7, undefined]],
  ['the whole file', 200, { 'Content-Length': '50' }, [0, 50, 50]],
  ['a compressed file', 200, { 'Content-Length': '50', 'Content-Encoding': 'gzip' }, [0, undefined, undefined]],
  ['a range past the end', 416, { 'Content-Range': 'bytes */9' }, [10, 0, 9]],
]) {
  test(`the start, length and size of ${name}`, () => {
    const { start, length, size } = extentOf({ status, headers: new Headers(headers) }, 10);
    assert.deepEqual([start, length, size], extent);
  });
}

test('a weak entity tag is the same validator as the strong one, and outranks a date', () => {
  const date = { 'Last-Modified': 'Mon, 01 Jan 2024 00:00:00 GMT' };
  const validators = [{ ETag: 'W/"a"', ...date }, { ETag: '"a"' }, date, {}].map((each) =>
    validatorOf(new Headers(each)),
  );
  assert.deepEqual(validators, ['"a"', '"a"', date['Last-Modified'], undefined]);
});

test('Retry-After is seconds or a date', () => {
  assert.deepEqual(['3', '0', 'soon', null].map(parseRetryAfter), [3000, undefined, undefined, undefined]);
  const inAMinute = parseRetryAfter(new Date(Date.now() + 60_000).toUTCString());
  assert.ok(inAMinute > 50_000 && inAMinute <= 60_000);
});

test('a size that the server does not state is found, whatever its cap, in few requests', async () => {
  const holds = async (size, cap) => {
    let requests = 0;
    const measure = async (start) => (requests++, { start, length: Math.max(0, Math.min(cap, size - start)) });
    assert.equal(await findSize(Math.min(size, cap, 65_536), measure), size);
    assert.ok(requests <= (cap === Infinity ? 2 : 64), `${requests} requests`);
  };
  const cap = fc.oneof(fc.constant(Infinity), fc.integer({ min: 1000, max: 2 ** 23 }));
  await fc.assert(
    fc.asyncProperty(fc.oneof(fc.integer({ min: 1, max: 5000 }), fc.integer({ min: 1 })), cap, holds),
    SEEDED,
  );
});
