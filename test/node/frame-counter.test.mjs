import assert from 'node:assert/strict';
import { test } from 'node:test';
import { countingBy } from '../../lib/frames/frame-counter.js';
import { Numbering } from '../../lib/frames/numbering.js';
import { PacketLister } from '../../lib/frames/packet-lister.js';

/** 25 frames a second with B-frames and a key frame every 2 s. 50 frames are missing after the 200th. */
const TIMES = Array.from({ length: 9000 }, (_, number) => (number + (number >= 200 ? 50 : 0)) / 25);

function open(size, isLocal) {
  const swapped = (number) => (number % 50 > 0 && number % 50 < 49 ? number + (number % 2 ? 1 : -1) : number);
  const packets = TIMES.map((_, index) => ({ index, timestamp: TIMES[swapped(index)] }));
  const reading = { furthest: 0 };
  const sink = {
    getKeyPacket: async (time) => packets.findLast(({ index, timestamp }) => index % 50 === 0 && timestamp <= time),
    getNextPacket: async ({ index }) => (
      (reading.furthest = Math.max(reading.furthest, index)),
      packets[index + 1] ?? null
    ),
  };
  const lister = new PacketLister(sink, packets[0], false);
  const frameAt = async (time) => (await lister.between(time, time + 0.0002)).findLast((each) => each <= time + 0.0002);
  return { reading, frameAt, numbering: new Numbering({ frameAt, end: 362, ...countingBy(lister, size, isLocal) }) };
}

test('frames are counted in a local file of any size and a remote one of 64 MiB, no further than need be', async () => {
  for (const { numbering, reading } of [open(2 ** 40, true), open(64 * 2 ** 20, false)]) {
    assert.equal((await numbering.describe(TIMES[300])).number, 300);
    assert.ok(reading.furthest < 400);
    for (const number of [8999, 0, 199, 200, 4567]) {
      assert.deepEqual(
        [(await numbering.describe(TIMES[number])).number, await numbering.find(number)],
        [number, TIMES[number]],
      );
    }
    assert.equal(await numbering.find(9000), undefined);
  }
});

test('a larger remote file is numbered by its rate only until a break in that has been read', async () => {
  const { numbering, frameAt } = open(65 * 2 ** 20, false);
  assert.equal((await numbering.describe(TIMES[150])).number, 150);
  await frameAt(9);
  assert.deepEqual(
    [(await numbering.describe(TIMES[4000])).number, (await numbering.describe(TIMES[150])).number],
    [null, 150],
  );
});
