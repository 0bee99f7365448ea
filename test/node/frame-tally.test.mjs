import assert from 'node:assert/strict';
import { test } from 'node:test';
import { FrameTally } from '../../lib/frames/frame-tally.js';

/** 25 frames a second, of which a hurried reader gives every other. */
function readFrom(time, isHurried) {
  let number = Math.round(time * 25);
  const step = isHurried ? 2 : 1;
  return { next: async () => ({ time: ((number += step) - step) / 25 }), close() {} };
}

async function play(tally, reader, count, isShown = () => true) {
  for (let index = 0; index < count; index++) {
    const { time } = await reader.next();
    tally.notePassed(time);
    if (isShown(index)) tally.noteShown(time);
  }
}

test('counts late frames as dropped, and none for a seek', async () => {
  const tally = new FrameTally({ readFrom });
  const reader = tally.source.readFrom(0);
  await play(tally, reader, 10, (index) => index < 3 || index > 6);
  await reader.next();
  await play(tally, tally.source.readFrom(8), 5);
  assert.deepEqual(tally.counts, { totalVideoFrames: 15, droppedVideoFrames: 4 });
});

test('counts the frames that a slow decoder skips or leaves out', async () => {
  const tally = new FrameTally({ readFrom });
  await play(tally, tally.source.readFrom(0), 10);
  tally.noteSkip();
  await play(tally, tally.source.readFrom(2, true), 6);
  assert.deepEqual(tally.counts, { totalVideoFrames: 61, droppedVideoFrames: 45 });
});
