// A player whose clock the test moves, and a backend that plays by that clock.
import { expect } from '@open-wc/testing';
import { MediaCtrl, MediaCtrlError, newTag, registerBackend } from './harness.js';

const FRAME_MS = 40;
const channel = new MessageChannel();
const waiting = [];
channel.port1.onmessage = () => waiting.shift()();
export const nextTask = () => new Promise((resolve) => channel.port2.postMessage(waiting.push(resolve)));

let now = 0;
const timers = new Set();

export const clock = {
  now: () => now,
  after(ms, run) {
    const timer = { at: now + ms, run };
    timers.add(timer);
    return () => timers.delete(timer);
  },
};

/** Moves the clock, and lets the page work after each timer. `each` is called then too. */
export async function advance(ms, each) {
  const end = now + ms;
  for (;;) {
    await nextTask();
    each?.();
    const timer = [...timers].reduce((a, b) => (b.at < a.at ? b : a), { at: Infinity });
    if (timer.at > end) break;
    now = Math.max(now, timer.at);
    timers.delete(timer);
    timer.run();
  }
  now = end;
}

/** Moves the clock until a promise has settled, or for 20 s of it. */
export async function pump(promise) {
  let isSettled = false;
  const settling = Promise.resolve(promise).finally(() => (isSettled = true));
  await advance(0);
  for (let ms = 0; !isSettled && ms < 20_000; ms += 4) await advance(4);
  expect(isSettled, 'the promise has settled').to.equal(true);
  return settling;
}

/** What a URL plays as: `duration` and `seek` in ms, `skew` as a factor on its clock, or `fails`. */
export const mock = (name = 'film', traits = {}) =>
  new URL(`/mock/${name}.mock?${new URLSearchParams(traits)}`.replace(/\?$/, ''), location).href;

/** Traits by URL, for one that is to stay the same while its media changes. */
export const served = new Map();
/** The newest playback of each player. */
const playbacks = new WeakMap();
export const playbackOf = (player) => playbacks.get(player);

function open({ source, report, signal, stage }) {
  const traits = { ...Object.fromEntries(new URL(source.address).searchParams), ...served.get(source.address) };
  if (traits.fails) throw new MediaCtrlError('network', 'Refused', { finding: 'final' });
  const [duration, latency, skew] = [(traits.duration ?? 4000) / 1000, +(traits.seek ?? 0), +(traits.skew ?? 1)];
  const player = stage.getRootNode().host;
  let [position, since, rate, cancel] = [0, undefined, 1];
  const set = (time, runs) => {
    [position, since] = [time, runs ? now : undefined];
    cancel?.();
    const left = ((duration - time) * 1000) / (rate * skew);
    if (runs) cancel = clock.after(Math.min(250, left), () => (left > 250 ? tick() : end()));
  };
  const tick = () => (set(playback.currentTime, true), report.changed('time'));
  const end = () => (set(duration, false), report.changed('time'), report.ended());
  const frameAt = (time) => Math.min(Math.floor((time * 1000) / FRAME_MS + 1e-6), (duration * 1000) / FRAME_MS - 1);
  const playback = {
    report,
    duration,
    width: 160,
    height: 90,
    isPaused: true,
    get currentTime() {
      return Math.min(duration, position + (since === undefined ? 0 : ((now - since) / 1000) * rate * skew));
    },
    play: () => ((playback.isPaused = false), set(playback.currentTime, true)),
    pause: () => ((playback.isPaused = true), set(playback.currentTime, false)),
    seek(time) {
      const seek = (playback.lastSeek = {});
      const land = () => signal.aborted || seek !== playback.lastSeek || set(time, !playback.isPaused);
      set(time, false);
      // A load takes none of the clock's time.
      return latency && player.readyState
        ? new Promise((resolve) => clock.after(latency, resolve)).then(land)
        : void land();
    },
    setRate: (value) => (
      set(playback.currentTime, since !== undefined),
      (rate = value),
      set(position, since !== undefined)
    ),
    setVolume() {},
    async step(frames) {
      const wanted = frameAt(playback.currentTime) + frames;
      const frame = Math.max(0, Math.min(wanted, frameAt(duration)));
      if (frame !== wanted - frames) await playback.seek((frame * FRAME_MS) / 1000);
      return frame === wanted;
    },
  };
  signal.addEventListener('abort', playback.pause);
  playbacks.set(player, playback);
  return playback;
}

registerBackend({
  name: 'mock',
  canPlay: ({ extension }) => (extension === 'mock' ? 'probably' : ''),
  open: async (context) => open(context),
});

customElements.define(
  'mock-player',
  class extends MediaCtrl {
    static _clock = clock;
  },
);

const made = [];

export function removePlayers() {
  for (const element of made.splice(0)) {
    Object.assign(element, { extensions: null, mediaGroup: null, src: '' });
    element.remove();
  }
}

afterEach('removes the mock players', async () => {
  removePlayers();
  served.clear();
  await advance(0);
  timers.clear();
});

export function mockPlayer(properties = {}) {
  const element = Object.assign(document.createElement('mock-player'), { backend: 'mock', ...properties });
  made.push(element);
  return document.body.appendChild(element);
}

export async function loadMock(element, source = mock()) {
  const hasLoaded = await element.load(source);
  await advance(0);
  return hasLoaded;
}

export async function loadedMock(properties, source) {
  const element = mockPlayer(properties);
  expect(await loadMock(element, source), element.error?.message).to.equal(true);
  return element;
}

/** Loaded players of one group, each given as `[properties, source]` or as its properties. */
export async function mockGroup(...members) {
  const mediaGroup = newTag();
  const players = [];
  for (const [properties, source] of members.map((member) => [member].flat()))
    players.push(await loadedMock({ mediaGroup, ...properties }, source));
  return players;
}

export function markersOf(player) {
  const log = [];
  player.addEventListener('media-marker', ({ marker }) => log.push(marker.time));
  return log;
}

export function warningsOf(player) {
  const log = [];
  player.addEventListener('media-warning', ({ kind }) => log.push(kind));
  return log;
}

before('fetches the code that loads at first use, so that it takes none of the clock’s time', async () => {
  const player = await loadedMock({ mediaGroup: newTag(), markers: [{ time: 1 }] });
  await player.shuttle(1);
  await player.step();
  await player.switchSource(mock('film', { fails: 1 }));
  removePlayers();
});
