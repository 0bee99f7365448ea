import { expect, fixture } from '@open-wc/testing';
import '../../../dist/controls.js';
import {
  advance,
  clock,
  loadedMock,
  loadMock,
  mock,
  mockPlayer,
  pump,
  served,
  warningsOf,
} from '../../support/mock.js';

const [FORMAT_1, FORMAT_2] = ['media-ctrl:resume:1', 'media-ctrl:resume:2'];
const entries = () => JSON.parse(localStorage.getItem(FORMAT_2));

async function watch(player, ms) {
  await player.play();
  await advance(ms);
  player.pause();
  await advance(0);
}

async function visit(source, ms, properties) {
  const player = await loadedMock({ resume: true, ...properties }, source);
  if (ms) await watch(player, ms);
  return player;
}

const placeOf = async (source, properties) => (await visit(source, 0, properties)).tell();

async function withPlaylist(urls, properties) {
  const player = mockPlayer({ resume: true, ...properties });
  const playlist = await fixture(
    `<media-ctrl-playlist>${urls.map((url) => `<a href="${url}"></a>`).join('')}</media-ctrl-playlist>`,
  );
  const go = async (change) => {
    const loading = new Promise((resolve) => player.addEventListener('media-loaded', resolve));
    change();
    await loading;
  };
  await go(() => (playlist.media = player));
  return { player, playlist, go };
}

beforeEach(() => [FORMAT_1, FORMAT_2].forEach((key) => localStorage.removeItem(key)));

describe('resume', () => {
  it('keeps what was watched unlocked on later visits, also after going back or finishing', async () => {
    const first = await visit(mock(), 3000, { lockedFrom: 'played' });
    first.seek(500);
    await advance(0);
    const second = await visit(mock(), 0, { lockedFrom: 'played' });
    expect([second.tell(), second.seekable.end(0), second.played.length]).to.eql([500, 3, 0]);
    second.seek(2500);
    await watch(second, 2000);
    const third = await visit(mock(), 0, { lockedFrom: 'played' });
    expect([third.tell(), third.seekable.end(0), entries()[0].played]).to.eql([0, 4, [[0, 4000]]]);
  });

  it('keeps the place at stop(), in playback and after a pause', async () => {
    const player = await visit(mock(), 1000);
    player.stop();
    await advance(0);
    expect(await placeOf(mock())).to.equal(1000);
    await player.play();
    await advance(1700);
    player.stop();
    player.src = '';
    await advance(0);
    expect(await placeOf(mock())).to.equal(1700);
  });

  it('is not set back by a forgotten tab', async () => {
    const forgotten = await visit(mock(), 1000);
    await visit(mock(), 2000);
    dispatchEvent(new Event('pagehide'));
    document.dispatchEvent(new Event('visibilitychange'));
    forgotten.src = '';
    await advance(0);
    expect(await placeOf(mock())).to.equal(3000);
  });

  it('keeps the place of a URL whose length an advert has changed', async () => {
    await visit(mock(), 1000);
    served.set(mock(), { duration: 34_000 });
    expect(await placeOf(mock())).to.equal(1000);
  });

  it('keeps the place when a token in the path or the query is renewed, and stores no text of the URL', async () => {
    await visit(mock('t/9fK2xQ7LmZ/lecture', { signature: 'open-sesame' }), 1000);
    expect(localStorage.getItem(FORMAT_2)).not.to.match(/9fK2|lecture|sesame|mock|127\.0/);
    expect(await placeOf(mock('t/9fK2xQ7LmZ/lecture', { signature: 'new' }))).to.equal(1000);
    expect(await placeOf(mock('t/Hh31pW0aTr/lecture'))).to.equal(1000);
    expect(await placeOf(mock('t/Hh31pW0aTr/lecture', { duration: 5000 }))).to.equal(0);
  });

  it('tells files of one name and length apart by their folders', async () => {
    await visit(mock('lesson-1/video'), 1000);
    expect(await placeOf(mock('lesson-2/video'))).to.equal(0);
  });

  for (const resume of [true, 'course']) {
    it(`has a place for each item of a playlist that differs only by query, with resume=${resume}`, async () => {
      const { player, playlist, go } = await withPlaylist(
        [1, 2].map((id) => mock('get', { id })),
        { resume },
      );
      await watch(player, 1000);
      await go(() => playlist.next());
      expect(player.tell()).to.equal(0);
      await watch(player, 2000);
      await go(() => playlist.previous());
      expect(player.tell()).to.equal(1000);
      await go(() => playlist.next());
      expect(player.tell()).to.equal(2000);
    });
  }

  it('keeps one place through switchSource()', async () => {
    const player = await visit(mock('low'), 1000);
    await pump(player.switchSource(mock('high')));
    await watch(player, 1000);
    expect([await placeOf(mock('low')), entries().length]).to.eql([2000, 1]);
  });

  it('opens every kind of entry of format 1, and then deletes that', async () => {
    const old = [
      ['lesson', 1000],
      [`4 ${mock('talk')}`, 1500],
      [`course ${mock('one')}`, 2000],
      ['4 notes.mock', 2500],
      null,
    ];
    localStorage.setItem(FORMAT_1, JSON.stringify(old));
    expect(await placeOf(mock(), { resume: 'lesson' })).to.equal(1000);
    expect([localStorage.getItem(FORMAT_1), entries().length]).to.eql([null, 4]);
    expect(localStorage.getItem(FORMAT_2)).not.to.match(/mock|lesson|course/);
    expect((await withPlaylist([mock('one')], { resume: 'course' })).player.tell()).to.equal(2000);
    expect(await placeOf(new File([], 'notes.mock'))).to.equal(2500);
    const player = await visit(mock('talk', { signature: 1 }), 0, { lockedFrom: 'played' });
    expect(player.tell()).to.equal(1500);
    player.seek(100);
    await advance(0);
    const again = await visit(mock('talk'), 0, { lockedFrom: 'played' });
    expect([again.tell(), again.seekable.end(0), entries().length]).to.eql([100, 1.5, 4]);
  });
});

describe('resumeStore', () => {
  const HELD = { position: 3000, played: [[0, 3000]] };

  /** A server that answers after 50 ms, unless its `fault` is to `fail` or to `hang`. */
  function server(held = {}) {
    const answer = (make) =>
      new Promise((resolve, reject) => {
        if (store.fault === 'fail') reject(new Error('Down'));
        else if (!store.fault) clock.after(50, () => resolve(make()));
      });
    const store = {
      held,
      get: (key) => answer(() => held[key]),
      set: (key, progress) => answer(() => (held[key] = progress)),
    };
    return store;
  }

  async function open(resumeStore, properties) {
    const player = mockPlayer({ resume: 'lesson', resumeStore, ...properties });
    const warnings = warningsOf(player);
    await pump(player.load(mock()));
    return { player, warnings };
  }

  before(() => loadedMock({ resume: 'fetches the code' }));

  it('takes the place of localStorage, and merges the visits, also those of another device', async () => {
    const store = server({ lesson: { position: 1000, played: [[0, 200]] } });
    const { player } = await open(store);
    store.held.lesson = {
      position: 3500,
      played: [
        [0, 200],
        [3000, 3500],
      ],
    };
    await watch(player, 500);
    await advance(500);
    expect([store.held, entries()]).to.eql([
      {
        lesson: {
          position: 1500,
          played: [
            [0, 200],
            [1000, 1500],
            [3000, 3500],
          ],
        },
      },
      null,
    ]);
  });

  it('gets a key with no text of the URL for each item of a playlist, under the lock', async () => {
    const held = {};
    const resumeStore = { get: (key) => held[key], set: (key, progress) => (held[key] = progress) };
    const { player, playlist, go } = await withPlaylist([mock('one'), mock('two')], {
      resumeStore,
      lockedFrom: 'played',
    });
    await player.play();
    await go(() => advance(4100));
    await advance(100);
    await watch(player, 100);
    await go(() => playlist.previous());
    expect([player.tell(), player.seekable.end(0), Object.keys(held).length]).to.eql([0, 4, 2]);
    expect(Object.keys(held).join()).to.match(/^[\da-f,]+$/);
  });

  for (const fault of ['fail', 'hang']) {
    it(`costs one warning where it does ${fault}, and is never left with less than it held`, async () => {
      const store = Object.assign(server({ lesson: HELD }), { fault });
      const { player, warnings } = await open(store);
      await watch(player, 500);
      await advance(10_000);
      dispatchEvent(new Event('pagehide'));
      expect([player.tell(), warnings, store.held.lesson]).to.eql([500, ['extension'], HELD]);
      store.fault = undefined;
      await watch(player, 500);
      await advance(500);
      expect(store.held.lesson).to.eql(HELD);
      await watch(player, 2500);
      await advance(500);
      expect([store.held.lesson, warnings]).to.eql([{ position: 3500, played: [[0, 3500]] }, ['extension']]);
    });
  }

  it('is written to at once when the page closes', async () => {
    const writes = [];
    const { player } = await open({ ...server(), set: (_, { position }) => writes.push(position) });
    await player.play();
    await advance(700);
    dispatchEvent(new Event('pagehide'));
    expect(writes.at(-1)).to.equal(700);
  });

  it('has been written to before the same media loads again', async () => {
    const { player } = await open(server());
    await player.play();
    await advance(700);
    await pump(player.load(mock()));
    expect(player.tell()).to.equal(700);
  });

  it('may hold anything', async () => {
    const player = mockPlayer({ resume: true, lockedFrom: 'played' });
    player.resumeStore = { get: () => ({ position: 'far', played: [7, [5, 1], [0, Infinity], [0, 900]] }), set() {} };
    await loadMock(player);
    expect([player.tell(), player.seekable.end(0)]).to.eql([0, 0.9]);
  });
});

describe('a playlist', () => {
  it('leaves played to be read when it tells of the next item', async () => {
    const { player, playlist, go } = await withPlaylist([mock('one'), mock('two')], { resume: false });
    const ends = [];
    playlist.addEventListener('playlist-change', () => ends.push(player.played.end(0)), { once: true });
    await player.play();
    await advance(700);
    await go(() => playlist.next());
    expect([ends, player.played.length]).to.eql([[0.7], 0]);
  });
});
