import fc from 'fast-check';
import { newTag } from '../../support/harness.js';
import { clock, mock } from '../../support/mock.js';

export const MARKERS = [0, 500, 510, 1000, 1990, 2000, 3300, 4000];

const ms = fc.integer({ min: 0, max: 42 }).map((tenths) => tenths * 100);
const command = (name, value = fc.constant()) => fc.tuple(fc.constant(name), fc.nat(2), value);

/** Each takes a player, a value and the world of the run. */
export const COMMANDS = {
  play: (player) => player.play(),
  pause: (player) => player.pause(),
  stop: (player) => player.stop(),
  seek: (player, to) => player.seek(to),
  step: (player, frames) => player.step(frames),
  rate: (player, rate) => player.setPlaybackRate(rate),
  reload: (player) => player.load(),
  lock: (player, from) => (player.lockedFrom = from),
  shuttle: (player, speed) => player.shuttle(speed),
  start: (player, time) => (player.startPosition = time),
  switchSource: (player, fails) =>
    player.switchSource(`${player.currentSrc.split('#')[0]}${fails ? '&fails=1' : ''}#${newTag()}`),
  next: (player) => player.playlist?.next(),
  on: (player, [type, [name, , value]], world) =>
    player.addEventListener(type, () => world.give(name, player, value), { once: true, signal: world.signal }),
};

const INSTANT = [
  command('play'),
  command('pause'),
  command('stop'),
  command('seek', ms),
  command('step', fc.constantFrom(-1, 1)),
];
export const BASIC = [
  ...INSTANT,
  { arbitrary: command('play'), weight: 3 },
  { arbitrary: command('wait', fc.constantFrom(8, 40, 400, 1200)), weight: 7 },
  command('rate', fc.constantFrom(0.5, 1, 2)),
  command('reload'),
];

const EVENTS = [
  'media-marker',
  'media-locked',
  'media-stop',
  'media-seek',
  'media-pause',
  'media-play',
  'media-finished',
  'seeked',
];

/** `properties` go to one of the players, and `commands` join the basic ones. Every player has the `MARKERS`. */
export const FEATURES = {
  lock: {
    properties: () => ({ lockedFrom: 2000 }),
    commands: [command('lock', fc.constantFrom(null, 1000, 2500, 4000))],
  },
  'played lock': { properties: () => ({ lockedFrom: 'played' }) },
  'pausing markers': { properties: () => ({ markers: MARKERS.map((time) => ({ time, pause: time % 1000 === 0 })) }) },
  loop: { properties: () => ({ loop: true }) },
  range: {
    properties: () => ({ startPosition: 500, stopPosition: 2000 }),
    commands: [command('start', fc.constantFrom(0, 1000, 2000))],
  },
  resume: {
    properties() {
      let held = { position: 1200, played: [[0, 1500]] };
      return { resume: 'key', resumeStore: { get: () => held, set: (_, progress) => (held = progress) } };
    },
  },
  group: {
    others: [mock('b', { seek: 16, skew: 0.97 }), mock('c', { duration: 2000 })],
    commands: [command('rejoin')],
  },
  shuttle: { commands: [{ arbitrary: command('shuttle', fc.constantFrom(-8, -1, 2, 8)), weight: 4 }] },
  hold: {
    extension: (_, { hold }) => ({
      points: () => [1000, 4000].map((time) => ({ time, exact: true, reached: () => clock.after(200, hold()) })),
    }),
  },
  filter: {
    extension: () => ({ filterSeek: ({ to }) => (to > 3400 && to < 4000 ? false : to - (to % 200 === 100 ? 100 : 0)) }),
  },
  switchSource: { commands: [{ arbitrary: command('switchSource', fc.boolean()), weight: 2 }] },
  playlist: { items: [mock('a', { seek: 8 }), mock('next', { duration: 3000 })], commands: [command('next')] },
  handlers: {
    commands: [{ arbitrary: command('on', fc.tuple(fc.constantFrom(...EVENTS), fc.oneof(...INSTANT))), weight: 4 }],
  },
};
