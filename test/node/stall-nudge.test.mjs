import assert from 'node:assert/strict';
import { test } from 'node:test';
import { nudgeStalledStart } from '../../lib/mse/stall-nudge.js';

// By this the kit knows Firefox.
globalThis.HTMLVideoElement = { prototype: { mozHasAudio: true } };

test('in Firefox, only a clock that stands with data to play gets a seek in place', (t) => {
  t.mock.timers.enable({ apis: ['setTimeout'] });
  function seeksAfter(change) {
    const seeks = [];
    const video = Object.assign(new EventTarget(), { time: 5, readyState: 4, HAVE_ENOUGH_DATA: 4, playbackRate: 1 });
    Object.defineProperty(video, 'currentTime', {
      get: () => video.time,
      set(time) {
        seeks.push(time);
      },
    });
    nudgeStalledStart(video, new AbortController().signal);
    video.dispatchEvent(new Event('playing'));
    Object.assign(video, change);
    t.mock.timers.tick(1000);
    return seeks;
  }
  assert.deepEqual([{}, { time: 5.04 }, { paused: true }, { readyState: 2 }].map(seeksAfter), [[5], [], [], []]);
});
