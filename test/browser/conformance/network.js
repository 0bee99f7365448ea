import { expect } from '@open-wc/testing';
import {
  newTag,
  next,
  onOtherOrigin,
  once,
  playPast,
  player,
  record,
  requestsFor,
  until,
} from '../../support/harness.js';
import { faulty } from '../../support/outages.js';
import { takeOverPatience } from '../../support/patience.js';

const PLAYED_THROUGH = ['loaded', 'statechanged:playing', 'play', 'stop:end', 'statechanged:stopped', 'finished'];

export function network({ backend, file, attributes, picture, manifest }) {
  async function playThrough(address, more = '') {
    const element = await player(`${attributes} ${more}`);
    const log = record(element);
    const times = [];
    element.playbackRate = 4;
    element.addEventListener('timeupdate', () => element.isPlaying() && times.push(element.tell()));
    element.src = address;
    await element.play();
    if (!element.error) await Promise.race([once(element, 'media-finished'), once(element, 'media-error')]);
    return { element, log, times };
  }

  it('plays from a signed address, which it neither alters nor asks with HEAD, in few requests', async () => {
    const tag = newTag();
    const address = `/media/${file}?sig=a%2Fb+c&tag=${tag}&type=text/plain`;
    expect((await playThrough(address)).log).to.eql(PLAYED_THROUGH);
    const requests = await requestsFor(tag);
    expect([...new Set(requests.map(({ method, url }) => `${method} ${url}`))]).to.eql([`GET ${address}`]);
    expect(requests.length).to.be.below(10);
  });

  it('plays from another origin that sends CORS headers', async () => {
    const { element, log } = await playThrough(onOtherOrigin(faulty(file, { cors: '' })));
    expect([element.activeBackend, log]).to.eql([backend, PLAYED_THROUGH]);
  });

  it('without CORS headers plays what the browser does, or says what is missing', async () => {
    const element = await player(attributes);
    const succeeded = await element.load(onOtherOrigin(faulty(file, {})));
    if (succeeded) expect(element.activeBackend).to.equal(backend === 'image' ? 'image' : 'native');
    else expect(element.error.message).to.match(/CORS/);
    if (/native|image/.test(backend)) expect([succeeded, element.videoWidth > 0]).to.eql([true, picture]);
  });

  it('names a login page and an empty file', async () => {
    const element = await player(attributes);
    for (const [stand, words] of [
      ['login', /HTML page/],
      ['empty', /is empty/],
    ]) {
      await element.load(faulty(file, { file: stand }));
      expect(element.error.message).to.match(words);
    }
  });

  if (!manifest && !/native|image/.test(backend)) {
    it('takes ranges that are shorter than it asked for', async () => {
      const { element, log } = await playThrough(faulty(file, { most: 5000 }));
      expect([element.activeBackend, log]).to.eql([backend, PLAYED_THROUGH]);
    });
  }

  it('goes on from the same position when the connection is cut', async () => {
    const { element, log, times } = await playThrough(
      faulty(file, { cut: 0.7, times: manifest ? 1 : 3, tag: newTag() }),
    );
    expect(log, element.error?.message).to.eql(PLAYED_THROUGH);
    expect(times.filter((time, index) => time < times[index - 1] - 100)).to.eql([]);
  });

  describe('when no data comes', () => {
    const expire = takeOverPatience();

    it('gives up, with one error, on a connection that is always cut', async () => {
      const tag = newTag();
      const only = backend === 'native' ? '' : `backend="${backend}"`;
      let isOver = false;
      const playing = playThrough(faulty(file, { cut: 0.7, tag }), only).finally(() => (isOver = true));
      await until(async () => isOver || ((await requestsFor(tag)).length > 6 && expire()));
      const { element, log, times } = await playing;
      expect(
        log.filter((entry) => /error|finished/.test(entry)),
        element.error?.message,
      ).to.eql(['error:network']);
      expect((await requestsFor(tag)).length).to.be.below(150);
      expect(element.currentTime * 1000).to.be.at.least(Math.max(0, ...times) - 100);
    });

    it('ends the load in an error, hangs up, and takes the next load as if new', async () => {
      const element = await player(attributes);
      const log = record(element);
      const tag = newTag();
      const loading = element.load(faulty(file, { stall: '', tag }));
      await until(async () => (await requestsFor(tag)).length);
      expect([expire(), await loading, log]).to.eql([true, false, ['error:network']]);
      expect(element.error.message).to.match(/30 s/);
      await until(async () => (await requestsFor(tag)).every(({ open }) => !open));
      expect([await element.load(faulty(file, {})), expire()]).to.eql([true, false]);
    });

    if (file !== 'clip.mp4') return;
    it('connects again in mid-play, and goes on from the same position', async function () {
      // The silence alone takes 10 s.
      this.timeout(40_000);
      const element = await player(attributes);
      const tag = newTag();
      // Firefox stops well short of what has come, the more so under load: with half of the file, before 10 s.
      await element.load(faulty('long.mp4', { hang: 0.75, tag }));
      element.playbackRate = 8;
      await playPast(element, 0);
      const log = record(element);
      await until(() => element.readyState === 2 && element.tell() > 10_000);
      await fetch(`/media-mend/${tag}`);
      const stuck = element.tell();
      while (element.tell() < stuck + 1000) await next(element, 'timeupdate');
      expect([log, element.activeBackend]).to.eql([[], 'native']);
    });
  });
}
