import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OutageWatch } from '../../lib/live/outage-watch.js';
import { MediaCtrlError } from '../../lib/util/errors.js';

const failure = (status) => new MediaCtrlError('network', `HTTP ${status}`, { status });

/** Watches a starved live stream, one of whose segments has been refused. */
async function afterRefusedSegment(t) {
  let now = 0;
  t.mock.timers.enable({ apis: ['setInterval'] });
  t.mock.method(performance, 'now', () => now);
  globalThis.navigator ??= { onLine: true };
  const statuses = [];
  const context = {
    signal: new AbortController().signal,
    livePatience: Infinity,
    backoff: { hurry() {}, note() {}, due: async () => {} },
    report: { failed: ({ status }) => statuses.push(status) },
  };
  const watch = new OutageWatch(context, { isLive: () => true, isStarved: () => true, headway: () => 0, retry() {} });
  watch.want();
  await watch.noteFailure(failure(403), 6);
  function beSilent() {
    for (; now < 11_000 && !statuses.length; now += 250) t.mock.timers.tick(250);
  }
  return { watch, statuses, beSilent };
}

test('a live stream that falls silent after a refused segment fails with that refusal', async (t) => {
  const { statuses, beSilent } = await afterRefusedSegment(t);
  beSilent();
  assert.deepEqual(statuses, [403]);
});

test('after a refused segment, a 503 and the silence after it are waited out, and a refused manifest is final', async (t) => {
  const { watch, statuses, beSilent } = await afterRefusedSegment(t);
  await watch.noteFailure(failure(503));
  beSilent();
  assert.deepEqual(statuses, []);
  watch.noteFailure(failure(403));
  assert.deepEqual(statuses, [403]);
});
