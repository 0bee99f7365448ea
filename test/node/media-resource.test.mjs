import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { SEEDED } from '../support/node-page.mjs';
import { resourceOn } from '../support/node-resource.mjs';

const fileOf = (length, salt = 0) => Uint8Array.from({ length }, (_, at) => (at * 7 + (at >> 8) + salt) % 251);
const FILE = fileOf(1_500_000);
const isSame = (bytes, others) => Buffer.compare(bytes, others) === 0;

test('reads give the file’s bytes, side by side, from any kind of server and through any temporary faults', async () => {
  const server = fc.record({
    ranges: fc.boolean(),
    cap: fc.constantFrom(Infinity, 50_000),
    statesSize: fc.boolean(),
    isWholeFromStart: fc.boolean(),
    faults: fc.array(fc.constantFrom(undefined, 'drop', 'cut', 408, 429, 503), { maxLength: 6 }),
  });
  const reads = fc.array(fc.tuple(fc.nat(FILE.length + 10), fc.nat(200_000)), { minLength: 1, maxLength: 5 });
  const holds = async (traits, asked) => {
    const { resource, signal, end } = resourceOn({ ...traits, faults: [...traits.faults], bytes: FILE });
    const check = async ([start, length]) =>
      assert.ok(isSame(await resource.read(start, start + length, signal), FILE.subarray(start, start + length)));
    await Promise.all(asked.map(check));
    assert.equal(await resource.getSize(signal), FILE.length);
    end();
  };
  await fc.assert(fc.asyncProperty(server, reads, holds), SEEDED);
});

test('no byte is requested twice', async () => {
  const { resource, server, signal } = resourceOn({ bytes: FILE });
  await resource.read(1_000_000, 1_100_000, signal);
  for (let at = 0; at < FILE.length; at += 50_000) await resource.read(at, at + 50_000, signal);
  const lengths = server.requests.map((range) => range.match(/\d+/g)).map(([first, last]) => last - first + 1);
  assert.equal(
    lengths.reduce((sum, length) => sum + length),
    FILE.length,
    `${server.requests}`,
  );
  assert.ok(lengths.length <= 8, `${server.requests}`);
});

test('a 200 for the start does not rule out ranges', async () => {
  const hasRandomAccess = (traits) => {
    const { resource, signal, end } = resourceOn({ bytes: FILE, ...traits });
    return resource.hasRandomAccess(signal).finally(end);
  };
  assert.equal(await hasRandomAccess({ isWholeFromStart: true }), true);
  assert.equal(await hasRandomAccess({ ranges: false }), false);
});

test('a refusal is final, and has its status', async () => {
  const { resource, server, signal } = resourceOn({ bytes: FILE, faults: [403] });
  await assert.rejects(resource.read(0, 10, signal), { kind: 'network', status: 403 });
  assert.equal(server.requests.length, 1);
});

for (const [name, change, isReplaced] of [
  ['other bytes and another validator', { bytes: fileOf(FILE.length, 1), etag: '"b"' }, true],
  ['a smaller size', { bytes: FILE.subarray(0, 1_200_000) }, true],
  ['the same bytes and another validator, as a mirror has', { etag: '"b"' }, false],
  ['more of the same bytes, as a recording has', { bytes: fileOf(1_600_000), etag: '"b"' }, false],
]) {
  test(`a file with ${name} ${isReplaced ? 'has' : 'has not'} been replaced`, async () => {
    const { resource, server, signal, replacements } = resourceOn({ bytes: FILE, etag: '"a"' });
    await resource.read(0, 65_536, signal);
    Object.assign(server, change);
    const [{ status }] = await Promise.allSettled([resource.read(1_000_000, 1_000_010, signal)]);
    assert.deepEqual([status, replacements.length], isReplaced ? ['rejected', 1] : ['fulfilled', 0]);
  });
}

test('a read that is aborted does not disturb another of the same bytes', async () => {
  const { resource, signal } = resourceOn({ bytes: FILE });
  const overtaken = new AbortController();
  const [first, second] = [overtaken.signal, signal].map((each) => resource.read(500_000, 600_000, each));
  overtaken.abort();
  await assert.rejects(first, { name: 'AbortError' });
  assert.ok(isSame(await second, FILE.subarray(500_000, 600_000)));
});
