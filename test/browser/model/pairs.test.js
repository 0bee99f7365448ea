import { expect } from '@open-wc/testing';
import fc from 'fast-check';
import '../../../dist/controls.js';
import { newTag, once } from '../../support/harness.js';
import { advance, mock, mockPlayer, playbackOf, removePlayers } from '../../support/mock.js';
import { Crossings } from './crossings.js';
import { BASIC, COMMANDS, FEATURES, MARKERS } from './features.js';

const { long, seed } = await (await fetch('/model-settings')).json();

/** The players of one run. Each feature goes to the player that its entry of `owners` names. */
async function setUp(features, owners) {
  const name = newTag();
  const sources = [mock('a', { seek: 8 }), ...features.flatMap(({ others = [] }) => others)];
  const markers = MARKERS.map((time) => ({ time }));
  const players = sources.map(() => mockPlayer({ markers, mediaGroup: sources.length > 1 && name }));
  const crossings = players.map((player) => new Crossings(player));
  const playlist = document.createElement('media-ctrl-playlist');
  for (const [index, { properties, extension, items = [] }] of features.entries()) {
    const player = players[owners[index] % players.length];
    Object.assign(player, properties?.());
    if (extension) player.addExtension(extension);
    playlist.append(...items.map((href) => Object.assign(document.createElement('a'), { href })));
  }
  if (playlist.firstChild) document.body.append(Object.assign(playlist, { media: players[0], loop: true }));
  await Promise.all(
    players.map((player, index) => once(Object.assign(player, { src: sources[index] }), 'media-loaded')),
  );
  return { name, players, crossings, playlist };
}

/** The player is out of its group until that code has answered, which changes its extensions. */
async function rejoin(player) {
  const { mediaGroup } = player;
  await advance(0);
  player.mediaGroup = null;
  await advance(0);
  await once(Object.assign(player, { mediaGroup }), 'propertychange');
}

function expectWithinLocks(players) {
  const loaded = players.filter(({ readyState }) => readyState);
  const locks = loaded.filter(
    ({ lockedFrom, duration }) => Number.isFinite(lockedFrom) && lockedFrom <= duration * 1000,
  );
  const lock = Math.min(...locks.map(({ lockedFrom }) => lockedFrom));
  for (const player of loaded) {
    // The mock's own steps do not tell their target, so one past the lock is taken back when it lands.
    const shown = player.seeking || player.readyState < 4 ? 0 : playbackOf(player).currentTime * 1000;
    if (Math.max(player.tell(), shown) > lock + 0.5)
      throw new Error(`At ${player.tell()}, showing ${shown}, past the lock ${lock}`);
  }
}

function expectOneInstant(players) {
  const latest = Math.max(...players.map((player) => player.tell()));
  const expected = players.map((player) => Math.min(latest, player.length()));
  for (const [index, player] of players.entries()) {
    expect(player.tell(), `the positions ${players.map((each) => each.tell())}`).to.be.closeTo(expected[index], 1);
    expect(playbackOf(player).currentTime * 1000, 'the backend').to.be.closeTo(player.tell(), 1);
    expect([player.paused, playbackOf(player).isPaused, player.seeking, player.shuttleSpeed]).to.eql([
      true,
      true,
      false,
      0,
    ]);
  }
}

async function run(features, owners, commands) {
  const ended = new AbortController();
  const pending = new Set();
  const world = { ...(await setUp(features, owners)), signal: ended.signal };
  const { players, crossings } = world;
  const warnings = [];
  world.give = (name, player, value) => {
    const entry = { name };
    pending.add(entry);
    Promise.resolve(COMMANDS[name](player, value, world)).then(() => pending.delete(entry));
  };
  const look = () => (expectWithinLocks(players), crossings.forEach((each) => each.look()));
  const untilIdle = async () => {
    for (
      let ms = 0;
      ms < 2000 && (pending.size || players.some((each) => each.seeking || each.networkState === 2));
      ms += 8
    )
      await advance(8, look);
    await advance(40, look);
    expect([...pending], 'promises that have not settled').to.eql([]);
  };
  for (const player of players)
    player.addEventListener('media-warning', ({ kind, message }) => kind === 'not-readable' || warnings.push(message));
  try {
    for (const [name, index, value] of commands) {
      const player = players[index % players.length];
      if (name === 'wait') await advance(value, look);
      else if (name === 'rejoin') await rejoin(player);
      else world.give(name, player, value);
      look();
      if (
        name === 'wait' &&
        !pending.size &&
        players.every((each) => each.paused && each.readyState > 2 && !each.seeking)
      )
        expectOneInstant(players);
    }
    ended.abort();
    await untilIdle();
    // A reload may have overtaken a switch to a source that fails.
    const alive = players.filter(({ error }) => !error);
    const arePlaying = alive.map((player) => player.isPlaying());
    expect(new Set(arePlaying).size, `playing: ${arePlaying}`).to.be.below(2);
    alive[0]?.pause();
    await untilIdle();
    expectOneInstant(alive);
    for (const each of crossings) each.check();
    expect(
      [...warnings, ...crossings.flatMap(({ faults }, index) => faults.map((fault) => `${index}: ${fault}`))].join(
        '; ',
      ),
    ).to.equal('');
  } finally {
    ended.abort();
    world.playlist.remove();
    removePlayers();
  }
}

describe('random commands keep the invariants with', function () {
  this.timeout(long ? 0 : 60_000);
  const names = Object.keys(FEATURES);
  const pairs = names.flatMap((one, index) => names.slice(index + 1).map((other) => [one, other]));
  // Most faults are where a group meets two more.
  const triples = pairs.filter((pair) => !pair.includes('group')).map((pair) => ['group', ...pair]);
  for (const [index, combination] of [...pairs, ...(long ? triples : [])].entries()) {
    it(combination.join(' and '), async () => {
      const features = combination.map((name) => FEATURES[name]);
      const commands = fc.array(fc.oneof(...BASIC, ...features.flatMap(({ commands = [] }) => commands)), {
        maxLength: 24,
        size: 'max',
      });
      const owners = fc.tuple(...features.map(() => fc.nat(2)));
      await fc.assert(
        fc.asyncProperty(owners, commands, (...values) => run(features, ...values)),
        {
          seed: seed + index,
          numRuns: (long ? 8 : 1) * (combination.includes('group') ? 8 : 4),
          includeErrorInReport: true,
        },
      );
    });
  }
});
