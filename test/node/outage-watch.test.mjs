import assert from 'node:assert/strict';
import { test } from 'node:test';
import { OutageWatch } from '../../lib/live/outage-watch.js';
import { MediaCtrlError } from '../../lib/util/errors.js';

test('a live stream that falls silent after a refused segment fails with that refusal', async (t) => {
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
  await watch.noteFailure(new MediaCtrlError('network', 'Refused.', { status: 403 }), 6);
  for (; now < 11_000 && !statuses.length; now += 250) t.mock.timers.tick(250);
  assert.deepEqual(statuses, [403]);
});
