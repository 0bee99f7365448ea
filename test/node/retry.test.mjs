import assert from 'node:assert/strict';
import { test } from 'node:test';
import { retryOrThrow } from '../../lib/io/retry-or-throw.js';
import { Backoff, isTemporary } from '../../lib/io/retry.js';
import { MediaCtrlError } from '../../lib/util/errors.js';
import '../support/node-page.mjs';

const { signal } = new AbortController();
const failure = (facts) => new MediaCtrlError('network', 'Down.', facts);

/** Replaces the clock with one on which each timer rings at once. Gives a function that tells how long a wait took on it. */
function useFakeClock({ mock }) {
  let now = 0;
  mock.method(performance, 'now', () => now);
  mock.method(Math, 'random', () => 0);
  mock.method(globalThis, 'setTimeout', (ring, ms) => setImmediate(() => ((now += ms), ring())));
  mock.method(globalThis, 'clearTimeout', clearImmediate);
  return async (wait) => {
    const began = now;
    await wait();
    return Math.round((now - began) / 10) * 10;
  };
}

function patient() {
  const backoff = new Backoff();
  backoff.bePatient();
  return backoff;
}

test('no answer, 408, 429 and 5xx are temporary', () => {
  const statuses = [undefined, 400, 401, 403, 404, 408, 410, 429, 500, 503, 599];
  assert.deepEqual(
    statuses.filter((status) => isTemporary(failure({ status }))),
    [undefined, 408, 429, 500, 503, 599],
  );
  assert.equal(isTemporary(new MediaCtrlError('decode', 'Damaged.')), false);
});

test('pauses grow, and are short again after a success', async (t) => {
  const timed = useFakeClock(t);
  const backoff = patient();
  const pause = () => timed(() => retryOrThrow(backoff, failure(), signal));
  const pauses = [];
  for (let tries = 0; tries < 12; tries++) pauses.push(await pause());
  assert.deepEqual(pauses, [250, 500, 1000, 2000, 4000, 4000, 4000, 4000, 4000, 4000, 8000, 8000]);
  backoff.succeeded();
  assert.equal(await pause(), 250);
});

test('a first load gives up within 2 s', async (t) => {
  const timed = useFakeClock(t);
  const [backoff, error] = [new Backoff(), failure({ status: 503 })];
  const tryForEver = async () => {
    for (;;) await retryOrThrow(backoff, error, signal);
  };
  assert.equal(await timed(() => assert.rejects(tryForEver, error)), 1750);
});

test('Retry-After is followed, also after a hurry, unless a first load would wait too long', async (t) => {
  const timed = useFakeClock(t);
  const backoff = patient();
  backoff.note(failure({ status: 429, retryAfter: 25_000 }));
  backoff.hurry();
  assert.equal(await timed(() => backoff.due(signal)), 25_000);
  await assert.rejects(retryOrThrow(new Backoff(), failure({ status: 429, retryAfter: 25_000 }), signal));
});

test('requests that fail side by side share one pause', async (t) => {
  const timed = useFakeClock(t);
  const backoff = patient();
  for (let count = 0; count < 5; count++) backoff.note(failure());
  assert.equal(await timed(() => backoff.due(signal)), 250);
});

test('a pause ends when the browser is online again, or the load has ended', async (t) => {
  t.mock.method(globalThis, 'setTimeout', () => 0);
  const ended = new AbortController();
  const [resumed, aborted] = [patient().pause(failure(), signal), patient().pause(failure(), ended.signal)];
  ended.abort();
  await assert.rejects(aborted, { name: 'AbortError' });
  dispatchEvent(new Event('online'));
  assert.equal(await resumed, undefined);
});
