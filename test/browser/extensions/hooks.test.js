import { expect } from '@open-wc/testing';
import { record, recordTypes } from '../../support/harness.js';
import {
  advance,
  loadedMock,
  loadMock,
  markersOf,
  mock,
  mockPlayer,
  playbackOf,
  pump,
  warningsOf,
} from '../../support/mock.js';

/** An extension with these hooks, whose context the test can use. */
function withHooks(hooks = {}) {
  const extension = (player, context) => ((extension.context = context), hooks);
  return extension;
}

describe('extensions', () => {
  it('start at once, keep running while they are in the array, and abort when taken away', () => {
    const log = [];
    const [one, two] = ['one', 'two'].map((name) => (_, { signal }) => {
      log.push(`${name} starts`);
      signal.addEventListener('abort', () => log.push(`${name} ends`));
    });
    const player = mockPlayer({ extensions: [one] });
    player.extensions = [two, one];
    const remove = player.addExtension(two);
    player.extensions = null;
    expect([log, player.extensions]).to.eql([['one starts', 'two starts', 'one ends'], []]);
    remove();
    expect(log.at(-1)).to.equal('two ends');
  });

  it('give the start time once the duration is known, which media-loaded waits for', async () => {
    let answer;
    const seen = [];
    const extension = (player) => ({
      startTime: () => (seen.push([player.length(), player.currentSrc]), new Promise((resolve) => (answer = resolve))),
    });
    const player = mockPlayer({ extensions: [extension, withHooks({ startTime: () => 500 })], lockedFrom: 'played' });
    const log = record(player);
    const loading = player.load(mock());
    await advance(1000);
    expect([seen, log]).to.eql([[[4000, mock()]], []]);
    answer(3000);
    await loading;
    expect([log, player.tell(), player.seekable.end(0), seen.length]).to.eql([['loaded'], 3000, 3, 1]);
  });

  it('that come after the load give the start time only if nothing has moved', async () => {
    const [still, moved] = [await loadedMock(), await loadedMock()];
    moved.seek(100);
    for (const player of [still, moved]) player.extensions = [withHooks({ startTime: () => 900 })];
    await advance(0);
    expect([still.tell(), moved.tell()]).to.eql([900, 100]);
  });

  it('limit by the lowest answer, for moves and for playback', async () => {
    let limit = 1000;
    const own = withHooks({ limit: () => limit });
    const player = await loadedMock({ extensions: [own], lockedFrom: 2000 });
    const log = recordTypes(player, 'media-locked');
    expect([player.seekable.end(0), player.seek(3000), await player.play(), log.length]).to.eql([1, 1000, false, 2]);
    limit = 3000;
    own.context.update();
    await player.play();
    await advance(3000);
    expect([player.tell(), player.state, log.length]).to.eql([2000, 'paused', 3]);
    limit = 500;
    own.context.update();
    expect(player.tell()).to.equal(500);
  });

  it('filter every move in order, with its cause, within the limit and before media-seek', async () => {
    const log = [];
    const first = withHooks({
      filterSeek: ({ to, cause }) => (log.push(`${cause} ${to}`), cause === 'seek' ? to + 100 : undefined),
    });
    const second = withHooks({ filterSeek: ({ to }) => (to === 600 ? false : to * 2) });
    const player = await loadedMock({ extensions: [first, second], startPosition: 50, lockedFrom: 3000 });
    player.addEventListener('media-seek', ({ to }) => log.push(`asked ${to}`));
    expect([player.tell(), player.seek(200), player.seek(500), player.seek(2000)]).to.eql([100, 600, -1, 3000]);
    player.stop();
    expect(log).to.eql(['start 50', 'seek 200', 'asked 600', 'seek 500', 'seek 2000', 'asked 3000', 'rewind 50']);
    expect(player.tell()).to.equal(100);
  });

  it('that refuse the rewind of a loop let it finish where it is', async () => {
    const player = await loadedMock({
      loop: true,
      extensions: [withHooks({ filterSeek: ({ cause }) => cause !== 'rewind' })],
    });
    await player.play();
    await advance(5000);
    expect([player.ended, player.tell()]).to.eql([true, 4000]);
  });

  it('have their points reached in order of time, among the markers', async () => {
    const log = [];
    const points = (...times) =>
      withHooks({ points: () => times.map((time) => ({ time, reached: () => log.push(time) })) });
    const player = await loadedMock({ extensions: [points(300, 100), points(4000, 200)], markers: [{ time: 250 }] });
    player.addEventListener('media-marker', () => log.push('marker'));
    await player.play();
    await advance(5000);
    expect(log).to.eql([100, 200, 'marker', 300, 4000]);
  });

  it('hold on the frame of an exact point, with no change of state, until every hold has ended', async () => {
    const releases = [];
    const holder =
      () =>
      (_, { hold }) => ({ points: () => [{ time: 1000, exact: true, reached: () => releases.push(hold()) }] });
    const [one, two] = [holder(), holder()];
    const player = await loadedMock({ extensions: [one, two] });
    await player.play();
    await advance(0);
    const log = recordTypes(player, 'pause media-pause media-statechanged waiting');
    await advance(2000);
    releases[0]();
    releases[0]();
    await advance(40_000);
    expect([player.tell(), playbackOf(player).currentTime, player.state, player.paused]).to.eql([
      1000,
      1,
      'playing',
      false,
    ]);
    player.extensions = [one];
    await advance(500);
    expect([player.tell(), releases.length, log]).to.eql([1500, 2, []]);
  });

  it('hold before playback begins, at the end, and in a shuttle', async () => {
    const own = withHooks({
      points: () => [{ time: 4000, exact: true, reached: () => (release = own.context.hold()) }],
    });
    const player = await loadedMock({ extensions: [own] });
    let release = own.context.hold();
    expect(await player.play()).to.equal(true);
    await advance(500);
    expect(player.tell()).to.equal(0);
    release();
    await advance(5000);
    expect([player.tell(), player.state]).to.eql([4000, 'playing']);
    release();
    expect(player.ended).to.equal(true);

    player.seek(3000);
    await pump(player.shuttle(-1));
    await advance(500);
    release = own.context.hold();
    const heldAt = player.tell();
    await advance(500);
    expect(player.tell()).to.equal(heldAt);
    release();
    await advance(500);
    expect(player.tell()).to.be.closeTo(heldAt - 500, 20);
  });

  it('hear of the unloading while tell() and played still answer', async () => {
    const log = [];
    const extension = (player) => ({
      unloading: () => log.push([player.tell(), player.played.end(0), player.currentSrc]),
    });
    const player = await loadedMock({ extensions: [extension] });
    for (const end of [
      () => loadMock(player, mock('next')),
      () => playbackOf(player).report.failed(new Error('Broken')),
    ]) {
      await player.play();
      await advance(700);
      await end();
    }
    await new Promise((resolve) => player.addEventListener('media-error', resolve));
    expect(log).to.eql([
      [700, 0.7, mock()],
      [700, 0.7, mock('next')],
    ]);
  });

  const fail = () => {
    throw new Error('Oops');
  };
  const FAULTY = {
    'throws at its start': fail,
    'is no function': 7,
    rejects: async () => fail(),
    'throws in every hook': withHooks(
      Object.fromEntries(
        'startTime limit seekLimit filterSeek points unloading menu changed moved'
          .split(' ')
          .map((name) => [name, fail]),
      ),
    ),
    'throws while it holds': (_, { hold }) => ({ points: () => [{ time: 100, reached: () => (hold(), fail()) }] }),
    'gives points without end': withHooks({
      *points() {
        for (let time = 0; ; time++) yield { time, reached() {} };
      },
    }),
    'never gives its start time': withHooks({ startTime: () => new Promise(() => {}) }),
  };
  for (const [fault, extension] of Object.entries(FAULTY)) {
    it(`cost one warning and no more where one ${fault}`, async () => {
      const player = mockPlayer({ markers: [{ time: 2000 }] });
      const [warnings, markers] = [warningsOf(player), markersOf(player)];
      player.extensions = [extension];
      expect(await pump(player.load(mock()))).to.equal(true);
      expect([player.seek(50), player.getMenuItems(), await player.play()]).to.eql([50, [], true]);
      await advance(5000);
      expect([player.ended, markers, warnings]).to.eql([true, [2000], ['extension']]);
    });
  }
});

describe('a change that controls show', () => {
  it('fires propertychange with its name, and no choiceschange', async () => {
    const player = await loadedMock();
    const log = recordTypes(player, 'choiceschange');
    player.addEventListener('propertychange', ({ property }) => property === 'extensions' || log.push(property));
    Object.assign(player, { markers: [{ time: 5 }], lockedFrom: 900, skip: '5000', keys: 'editor', metadata: {} });
    await advance(0);
    expect(log).to.eql(['markers', 'lockedFrom', 'skip', 'keys', 'metadata']);
  });
});

describe('media-seek', () => {
  it('is asked about a currentTime that was set during the load', async () => {
    const positions = [];
    for (const handle of [() => {}, (event) => event.veto(), (event) => (event.veto(), event.target.seek(700))]) {
      const player = mockPlayer({ startPosition: 100 });
      const asked = [];
      player.addEventListener('media-seek', (event) => (asked.push(event.from, event.to), handle(event)));
      const loading = player.load(mock());
      player.currentTime = 3;
      await loading;
      expect(asked).to.eql([100, 3000]);
      positions.push(player.tell());
    }
    expect(positions).to.eql([3000, 100, 700]);
  });
});

describe('the lock', () => {
  it('fires at the very end, and playback finishes once it is lifted', async () => {
    const player = await loadedMock({ lockedFrom: 4000 });
    const log = recordTypes(player, 'media-locked media-finished');
    await player.play();
    await advance(5000);
    expect([player.tell(), player.state, await player.play()]).to.eql([4000, 'paused', false]);
    player.lockedFrom = null;
    await player.play();
    await advance(0);
    expect(log).to.eql(['media-locked', 'media-locked', 'media-finished']);
  });

  it('holds at the very end against a seek there', async () => {
    const player = await loadedMock({ lockedFrom: 4000 });
    const log = recordTypes(player, 'media-locked media-finished');
    await player.play();
    player.seek(0, 'end');
    await advance(100);
    expect([log, player.state]).to.eql([['media-locked'], 'paused']);
  });

  for (const [value, lockedFrom, warnings] of [
    ['Played', 'played', []],
    [' played ', 'played', []],
    ['0:03', 0, ['lock']],
    ['-1', 0, ['lock']],
  ]) {
    it(`stays locked with "${value}"`, async () => {
      const player = mockPlayer();
      const log = warningsOf(player);
      player.setAttribute('locked-from', value);
      await loadMock(player);
      await loadMock(player);
      expect([player.lockedFrom, player.seek(3500), log]).to.eql([lockedFrom, 0, warnings]);
    });
  }

  it('is not lifted by a property that cannot be read', async () => {
    const player = await loadedMock();
    const log = warningsOf(player);
    player.lockedFrom = '0:03';
    await advance(0);
    expect([player.seek(3500), log]).to.eql([0, ['lock']]);
  });
});

describe('a pausing marker at the very end', () => {
  it('lets the next play() finish, and the one after that start over', async () => {
    const player = await loadedMock({ markers: [{ time: 4000, pause: true }] });
    const log = recordTypes(player, 'media-marker media-finished');
    await player.play();
    await advance(5000);
    expect([player.tell(), player.state]).to.eql([4000, 'paused']);
    await player.play();
    await advance(100);
    expect([log, player.ended]).to.eql([['media-marker', 'media-finished'], true]);
    await player.play();
    await advance(100);
    expect(player.tell()).to.equal(100);
  });
});
