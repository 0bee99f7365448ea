import { expect } from '@open-wc/testing';
import { record, recordTypes } from '../../support/harness.js';
import { advance, loadedMock, markersOf, mock, mockGroup, playbackOf, pump } from '../../support/mock.js';

const each = (players, name) => players.map((player) => (name === 'tell' ? player.tell() : player[name]));
const EVERY_10_MS = Array.from({ length: 100 }, (_, index) => index * 10 + 5);
const markers = EVERY_10_MS.map((time) => ({ time }));
/** Their clocks are off by more than the group can make up for. */
const SKEWED = { lags: mock('b', { skew: 0.9, seek: 20 }), 'runs ahead': mock('b', { skew: 1.1, seek: 20 }) };

describe('a member of a group', () => {
  for (const [how, source] of Object.entries(SKEWED)) {
    it(`that ${how} has each marker once, although another pauses`, async () => {
      const [a, b] = await mockGroup({}, [{ markers }, source]);
      const log = markersOf(b);
      while (a.tell() < 1000) {
        await pump(a.play());
        await advance(130);
        a.pause();
        await advance(50);
        expect(b.tell()).to.equal(a.tell());
      }
      expect(log).to.eql(EVERY_10_MS);
    });

    it(`that ${how} has each marker once a lap, although another loops`, async () => {
      const [a, b] = await mockGroup({ loop: true, stopPosition: 1000 }, [
        { markers: [{ time: 0 }, ...markers] },
        source,
      ]);
      const log = markersOf(b);
      await pump(a.play());
      await advance(2500);
      expect(log.slice(0, 202)).to.eql([0, ...EVERY_10_MS, 0, ...EVERY_10_MS]);
    });
  }

  it('pauses once at a marker that another has too', async () => {
    const quiz = { markers: [{ time: 1000, pause: true }] };
    const players = await mockGroup(quiz, [quiz, SKEWED.lags]);
    const logs = players.map(markersOf);
    await pump(players[0].play());
    await advance(2000);
    expect([each(players, 'tell'), logs]).to.eql([
      [1000, 1000],
      [[1000], [1000]],
    ]);
    await pump(players[1].play());
    await advance(500);
    expect([each(players, 'state'), logs]).to.eql([
      ['playing', 'playing'],
      [[1000], [1000]],
    ]);
  });

  const resumed = { resume: 'key', resumeStore: { get: () => ({ position: 1500, played: [] }), set() {} } };
  for (const [name, properties] of Object.entries({
    resumes: resumed,
    'has a start-position': { startPosition: 1500 },
  })) {
    for (const order of ['first', 'last']) {
      it(`that ${name} and loads ${order} takes the others with it`, async () => {
        const players = await mockGroup(...(order === 'first' ? [properties, {}] : [{}, properties]));
        expect(each(players, 'tell')).to.eql([1500, 1500]);
      });
    }
  }

  it('rewinds to the latest start-position of all', async () => {
    const players = await mockGroup({}, { startPosition: 1500 });
    for (const player of players) {
      await player.play();
      await advance(300);
      player.stop();
      expect([each(players, 'tell'), each(players, 'state')]).to.eql([
        [1500, 1500],
        ['stopped', 'stopped'],
      ]);
    }
  });

  it('that resumes takes the position of a group that has moved', async () => {
    const [a] = await mockGroup({});
    a.seek(500);
    const b = await loadedMock({ mediaGroup: a.mediaGroup, ...resumed });
    expect(each([a, b], 'tell')).to.eql([500, 500]);
  });

  for (const [lockedFrom, time] of [
    [1000, 1000],
    ['played', 0],
  ]) {
    it(`that joins with the lock ${lockedFrom} brings the others back to it`, async () => {
      const [a] = await mockGroup({});
      a.seek(3000);
      const b = await loadedMock({ mediaGroup: a.mediaGroup, lockedFrom });
      expect([a.tell(), b.tell(), a.seekable.end(0) * 1000]).to.eql([time, time, time]);
    });
  }

  it('with the lock "played" does not hold up playback', async () => {
    const players = await mockGroup({}, [{ lockedFrom: 'played' }, SKEWED.lags]);
    const log = recordTypes(players[0], 'media-locked');
    for (let round = 0; round < 3; round++) {
      await pump(players[0].play());
      await advance(300);
      players[0].pause();
      await advance(50);
    }
    expect([log, players[1].tell()]).to.eql([[], players[0].tell()]);
    expect(players[0].tell()).to.be.above(800);
  });

  it('that pauses ends a shuttle that has yet to begin', async () => {
    const [a, b] = await mockGroup({}, {});
    const shuttling = a.shuttle(4);
    b.pause();
    expect(await pump(shuttling)).to.equal(false);
    await advance(500);
    expect([each([a, b], 'shuttleSpeed'), each([a, b], 'paused'), each([a, b], 'tell')]).to.eql([
      [0, 0],
      [true, true],
      [0, 0],
    ]);
  });

  for (const speed of [2, 8, -1]) {
    it(`keeps a seek within its lock in a shuttle at ${speed}`, async () => {
      const [a, b] = await mockGroup({}, [{ lockedFrom: 2000 }, mock('b', { seek: 20 })]);
      const log = recordTypes(b, 'media-locked');
      a.seek(1000);
      await pump(a.shuttle(speed));
      await advance(60);
      expect(a.seek(3500)).to.equal(2000);
      await advance(500, () => expect(Math.max(a.tell(), b.tell())).to.be.at.most(2000));
      expect([each([a, b], 'tell'), each([a, b], 'state'), log.length]).to.eql([[2000, 2000], ['paused', 'paused'], 1]);
    });
  }

  it('is asked by media-seek and its filters before any other moves, also when it joins', async () => {
    const [a] = await mockGroup({});
    a.seek(3000);
    const causes = [];
    const b = await loadedMock({ extensions: [() => ({ filterSeek: ({ cause }) => void causes.push(cause) })] });
    b.addEventListener('media-seek', (event) => event.to > 2000 && event.veto());
    b.mediaGroup = a.mediaGroup;
    while (a.tell() !== b.tell()) await advance(0);
    expect([a.tell(), a.seek(1000), a.seek(2500), b.tell()]).to.eql([0, 1000, -1, 1000]);
    expect(causes).to.eql(['start', 'group', 'group', 'group']);
  });

  it('that is held has the others wait', async () => {
    let release;
    const holder = (_, { hold }) => ({
      points: () => [{ time: 1000, exact: true, reached: () => (release = hold()) }],
    });
    const players = await mockGroup({}, { extensions: [holder] });
    await players[0].play();
    await advance(3000);
    expect([each(players, 'tell'), each(players, 'state')]).to.eql([
      [1000, 1000],
      ['playing', 'playing'],
    ]);
    release();
    await advance(500);
    expect(each(players, 'tell')).to.eql([1500, 1500]);
  });

  it('that is starved has the others wait, for longer than a file is waited for by itself', async () => {
    const [a, b] = await mockGroup({}, {});
    await a.play();
    playbackOf(b).pause();
    playbackOf(b).report.waiting(true);
    for (let round = 0; round < 3; round++) {
      await advance(20_000);
      playbackOf(b).report.changed('buffered');
    }
    expect([a.error, a.tell(), a.readyState]).to.eql([null, 0, 2]);
  });

  for (const looper of [0, 1]) {
    it(`that loops and is the ${looper ? 'longer' : 'shorter'} loops all at the end`, async () => {
      const players = await mockGroup([{ loop: !looper }, mock('a', { duration: 2000 })], { loop: !!looper });
      const logs = players.map(record);
      await players[0].play();
      await advance(4500);
      expect(each(players, 'tell')).to.eql([500, 500]);
      for (const log of logs) expect(log).to.eql(['statechanged:playing', 'play', 'stop:end']);
    });
  }

  it('that vetoes the stop at the end pauses all, and the next play() of any starts over', async () => {
    const players = await mockGroup({}, {});
    players[1].addEventListener('media-stop', (event) => event.veto());
    for (const player of players) {
      await player.play();
      await advance(100);
      expect(each(players, 'tell')).to.eql([100, 100]);
      await advance(4500);
      expect([each(players, 'tell'), each(players, 'state')]).to.eql([
        [4000, 4000],
        ['paused', 'paused'],
      ]);
    }
  });
});
