import assert from 'node:assert/strict';
import { test } from 'node:test';
import { steadyRateOf } from '../../lib/frames/frame-rate.js';
import { fromTimecode, toTimecode } from '../../lib/util/timecode.js';

/** Every label in turn, by the rule itself: each minute but every tenth begins at the label `dropped`. */
function* labels(base, dropped, minutes) {
  const two = (count) => `${count}`.padStart(2, '0');
  for (let second = 0; second < minutes * 60; second++) {
    const minute = Math.floor(second / 60);
    const clock = `${two(Math.floor(minute / 60))}:${two(minute % 60)}:${two(second % 60)}`;
    const first = second % 60 === 0 && minute % 10 !== 0 ? dropped : 0;
    for (let frame = first; frame < base; frame++) yield `${clock}${dropped ? ';' : ':'}${two(frame)}`;
  }
}

for (const [rate, base, dropped] of [
  [30000 / 1001, 30, 2],
  [60000 / 1001, 60, 4],
  [24000 / 1001, 24, 0],
  [25, 25, 0],
]) {
  test(`every timecode of 61 minutes at ${rate.toFixed(3)} is right, both ways`, () => {
    let number = 0;
    for (const label of labels(base, dropped, 61)) {
      if (toTimecode(number, rate) !== label || fromTimecode(label, rate) !== number)
        assert.fail(`${number} is ${label}`);
      number++;
    }
    assert.equal(number, 61 * 60 * base - 54 * dropped);
  });
}

test('an hour of drop-frame timecode is 107,892 frames, and a dropped label is none', () => {
  assert.equal(toTimecode(107_892, 29.97), '01:00:00;00');
  assert.deepEqual(
    ['00:01:00;01', '00:10:00;00'].map((label) => fromTimecode(label, 29.97)),
    [undefined, 17_982],
  );
  assert.equal(toTimecode(10, 12.5), null);
});

test('a steady rate is told from its neighbour, also in whole milliseconds', () => {
  for (const rate of [24, 24000 / 1001, 30, 30000 / 1001, 60, 60000 / 1001, 12.5]) {
    const times = Array.from(
      { length: Math.ceil(rate * 3) + 1 },
      (_, number) => Math.round(7 + (number * 1000) / rate) / 1000,
    );
    assert.ok(Math.abs(steadyRateOf(times) - rate) < 1e-9, `${rate}`);
  }
  assert.deepEqual([[0], [0, 0.04, 0.12, 0.16]].map(steadyRateOf), [undefined, undefined]);
});

test('a start sets the first label and whether frames are dropped, also across midnight', () => {
  for (const [start, number, label] of [
    ['01:00:00:00', 1800, '01:01:00:00'],
    ['01:00:00;00', 1800, '01:01:00;02'],
    ['23:59:59:29', 2, '00:00:00:01'],
  ]) {
    assert.deepEqual([toTimecode(number, 29.97, start), fromTimecode(label, 29.97, start)], [label, number]);
  }
  assert.equal(toTimecode(1500, 25, '10:00:00;00'), '10:01:00:00');
});
