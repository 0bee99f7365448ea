import assert from 'node:assert/strict';
import { test } from 'node:test';
import { AttrList, DateRange } from 'hls.js';
import { reportInterstitials } from '../../lib/backends/hls/interstitials.js';

/** Stands in for hls.js on a live stream. `update` takes the playlist's start, the position and the interstitial's time, in s. */
function liveStream(state = {}) {
  const reports = [];
  let listener;
  const hls = { on: (_, each) => (listener = each), media: {} };
  reportInterstitials(hls, { state, report: { scheduled: (breaks) => reports.push(breaks.map(({ time }) => time)) } });
  const attributes = 'ID="a",CLASS="com.apple.hls.interstitial",START-DATE="1970-01-01T00:00:00Z",X-ASSET-URI="a.m3u8"';
  function update(fragmentStart, position, time) {
    const range = Object.assign(new DateRange(new AttrList(attributes)), {
      tagAnchor: { start: time, programDateTime: 0 },
    });
    hls.media.currentTime = position;
    listener('', { details: { live: true, fragmentStart, dateRanges: time ? { a: range } : {} } });
  }
  return { reports, update };
}

test('a live interstitial is reported once, although its time drifts as the window moves', () => {
  const { reports, update } = liveStream();
  update(0, 5, 8);
  update(8.001, 8, 8.003);
  assert.deepEqual(reports, [[8000]]);
});

test('it is kept for a viewer who is behind the window, and dropped once both have passed it', () => {
  const { reports, update } = liveStream();
  update(0, 3, 8);
  update(12, 3);
  assert.deepEqual(reports, [[8000]]);
  update(14, 13);
  assert.deepEqual(reports, [[8000], []]);
});

test('a live stream that is opened again gives it its new time', () => {
  const state = {};
  liveStream(state).update(0, 3, 8);
  const { reports, update } = liveStream(state);
  update(0, 0, 2);
  assert.deepEqual(reports, [[2000]]);
});
