import { expect } from '@open-wc/testing';
import { fileOf, loaded, media, next, once, playPast, seekTo, until } from '../../support/harness.js';

const KEY = 'media-ctrl:resume:2';
const stored = () => JSON.parse(localStorage.getItem(KEY));

async function leaveAt(ms, source = media('long.mp4', { signature: 'secret' }), attributes = 'resume') {
  const element = await loaded(source, attributes);
  await Promise.all([once(element, 'seeked'), seekTo(element, ms)]);
  element.src = '';
}

describe('resume', () => {
  beforeEach(() => localStorage.removeItem(KEY));
  after(() => localStorage.removeItem(KEY));

  it('begins where the same media was left, whatever its query, which it does not store', async () => {
    await leaveAt(30_000);
    await until(stored);
    expect([stored().length, stored()[0].position]).to.eql([1, 30_000]);
    expect(localStorage.getItem(KEY)).not.to.match(/long|secret|media/);
    expect((await loaded(media('long.mp4', { signature: 'new' }), 'resume')).tell()).to.equal(30_000);
    expect([(await loaded('long.mp4')).tell(), (await loaded('sync.mkv', 'resume')).tell()]).to.eql([0, 0]);
  });

  it('goes by the name of a file, or by the key that the page gives', async () => {
    await leaveAt(1000, await fileOf('clip.mp4'));
    await leaveAt(1500, 'clip.webm', 'resume="lesson"');
    const times = [await loaded(await fileOf('clip.mp4'), 'resume'), await loaded('long.mp4', 'resume="lesson"')];
    expect(times.map((element) => element.tell())).to.eql([1000, 1500]);
  });

  it('gives way to start-position and #t=, and counts as played', async () => {
    await leaveAt(30_000);
    const players = [
      await loaded('long.mp4', 'resume start-position="5000"'),
      await loaded(`${media('long.mp4')}#t=7`, 'resume'),
      await loaded('long.mp4', 'resume locked-from="played"'),
    ];
    expect([...players.map((element) => element.tell()), players[2].seekable.end(0)]).to.eql([5000, 7000, 30_000, 30]);
  });

  it('stores in playback, for a crash, and forgets at the finish', async () => {
    const element = await loaded('long.mp4', 'resume');
    await playPast(element, 0);
    await until(() => stored()?.[0]?.position > 1000);
    element.seek(100, 'end');
    await next(element, 'media-finished');
    await next(element, 'seeked');
    await until(() => stored()[0].position === 0);
    expect((await loaded('long.mp4', 'resume')).tell()).to.equal(0);
  });

  it('keeps the newest 200, survives what is not its format, and leaves live media out', async () => {
    localStorage.setItem(
      KEY,
      JSON.stringify([
        null,
        'x',
        ...Array.from({ length: 200 }, (_, at) => ({ keys: [`${at}`], position: 9, played: [] })),
      ]),
    );
    await leaveAt(1000, 'clip.mp4', 'resume="new"');
    const live = await loaded('live.m3u8', 'resume');
    await playPast(live, live.tell() + 100);
    live.src = '';
    expect([stored().length, stored()[0].keys, stored().at(-1).position]).to.eql([200, ['1'], 1000]);
  });
});
