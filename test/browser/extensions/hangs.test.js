import { expect } from '@open-wc/testing';
import { record } from '../../support/harness.js';
import { advance, loadedMock, mock, nextTask, playbackOf, warningsOf } from '../../support/mock.js';

// A hang would keep the test from ever ending. Each case also has to leave a player that works.

describe('no handler hangs the page', () => {
  it('with a loop of no length, which finishes', async () => {
    const player = await loadedMock({ loop: true, startPosition: 1000, stopPosition: 1000 });
    const log = record(player);
    await player.play();
    await advance(100);
    expect(log).to.eql(['statechanged:playing', 'play', 'stop:stop-position', 'statechanged:stopped', 'finished']);
  });

  const toggle = (player) => (player.paused ? player.play() : player.pause());
  const FEEDBACK = {
    choiceschange: (player) => Object.assign(player, { markers: [{ time: 100 }], labels: {} }),
    propertychange: (player) => (player.markers = [{ time: 100 }]),
    timeupdate: (player) => (player.seek(100), player.seek(200)),
    seeked: (player) => player.seek(100),
    volumechange: (player) => (player.muted = !player.muted),
    ratechange: (player) => player.shuttle(player.shuttleSpeed === 8 ? -1 : 8),
    'play pause': toggle,
    'media-statechanged': (player) => (toggle(player), toggle(player), toggle(player)),
    'media-seek': (player) => player.step(),
    'media-stop': (player, event) => (event.veto(), queueMicrotask(() => (player.play(), player.seek(0, 'end')))),
    'media-loaded': (player) => player.load(),
    'media-error': (player) => player.load(mock('film', { fails: 1 }), { backend: 'none' }),
    'media-warning': (player) => (player.markers = [{}]),
    'media-finished': (player) => Object.assign(player, { startPosition: 4000 }).play(),
  };
  for (const [types, command] of Object.entries(FEEDBACK)) {
    it(`by a command in ${types} that fires it again`, async () => {
      const player = await loadedMock();
      const ended = new AbortController();
      let calls = 0;
      for (const type of types.split(' '))
        player.addEventListener(type, (event) => (calls++, command(player, event)), { signal: ended.signal });
      command(player, { veto() {} });
      for (let turn = 0; turn < 200 && calls < 300; turn++) await nextTask();
      ended.abort();
      expect(calls).to.be.above(10);
      await advance(0);
      player.startPosition = null;
      expect([await player.load(mock()), await player.play()]).to.eql([true, true]);
    });
  }

  const HOOKS = {
    changed: (player) => toggle(player),
    moved: (player) => void player.seek(player.tell() + 1),
    filterSeek: (player) => void player.seek(500),
    limit: (player, { update }) => (update(), player.seekable.end(0) * 1000),
    points: (player, { update }) => (update(), []),
    unloading: (player) => player.load(),
  };
  for (const [name, command] of Object.entries(HOOKS)) {
    it(`by a command in the hook ${name}`, async () => {
      const player = await loadedMock({ markers: [{ time: 900 }] });
      let calls = 0;
      player.extensions = [(_, context) => ({ [name]: () => (calls++, command(player, context)) })];
      player.seek(100);
      expect(await player.load(mock('next'))).to.equal(true);
      player.extensions = [];
      await player.play();
      await advance(100);
      expect([calls > 0, playbackOf(player).isPaused]).to.eql([true, false]);
    });
  }

  it('and the page is warned once of handlers that call each other', async () => {
    const player = await loadedMock();
    const warnings = warningsOf(player);
    player.addEventListener('media-play', () => player.pause());
    player.addEventListener('media-pause', () => player.play());
    await player.play();
    await advance(0);
    expect([warnings, playbackOf(player).isPaused]).to.eql([['recursion'], player.paused]);
  });
});
