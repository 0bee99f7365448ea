import { expect } from '@open-wc/testing';
import {
  loaded,
  media,
  newTag,
  once,
  onOtherOrigin,
  playPast,
  requestsFor,
  seekTo,
  setFaults,
} from '../../support/harness.js';
import { newPlayer, sideBySide } from '../../support/live.js';

/** Plays, seeks to 70% and plays on, by the members that both elements have. Gives `plays`, or the error. */
async function watch(element, url, beforeSeek) {
  const playsPast = async (seconds) => {
    while (element.seeking || element.currentTime <= seconds) await once(element, 'timeupdate');
  };
  async function view() {
    element.muted = true;
    element.src = url;
    await once(element, 'loadeddata');
    await element.play();
    await playsPast(0);
    await beforeSeek?.(element);
    const target = isFinite(element.duration) ? 0.7 * element.duration : 0;
    element.currentTime = target;
    await element.play();
    await playsPast(target);
    return 'plays';
  }
  const failure = Promise.race([once(element, 'error'), once(element, 'media-error')]);
  const outcome = await Promise.race([view(), failure.then(() => `fails: ${element.error.message}`)]);
  element.remove();
  return outcome;
}

/** Both have to play, so that a situation which no browser survives cannot pass. `situate` gives a URL and a hook. */
const bothPlay = (situate) => async () => {
  const elements = [document.body.appendChild(document.createElement('video')), newPlayer()];
  const outcomes = await Promise.all(elements.map((element) => watch(element, ...situate(newTag()))));
  expect(outcomes).to.eql(['plays', 'plays']);
};
const bothPlayAbroad = (file, faults) => bothPlay(() => [onOtherOrigin(media(file, faults))]);

/** A player reads the tags at once, as its controls do. */
const readTags = (element) => element.getMetadata?.();

describe('as a bare <video> does, the player', () => {
  before(() => fetch(onOtherOrigin('/media-cookie'), { mode: 'no-cors', credentials: 'include' }));

  describe('plays from a link that', () => {
    const expiring = (file, readsEarly) =>
      bothPlay((tag) => [
        media(file, { redirect: 'other', then: `cors&tag=${newTag()}`, tag }),
        async (element) => {
          if (readsEarly) await readTags(element);
          await setFaults(tag, { status: 403 });
        },
      ]);

    sideBySide({
      'expires after the tags of an MP3 were read': expiring('variable.mp3', true),
      'expires before an MP3 was read': expiring('variable.mp3', false),
      'expires, to Matroska': expiring('sync.mkv', true),
      'leads to an origin without CORS headers': bothPlay(() => [media('sync.mkv', { redirect: 'other' })]),
      async 'picks a variant for each request'() {
        const tag = newTag();
        const faults = { redirect: 'same', variants: 'variable.mp3,long.mp3', then: `etag&tag=${newTag()}`, tag };
        const element = newPlayer('backend="remux"');
        expect(await watch(element, media('show.mp3', faults))).to.equal('plays');
        expect(await requestsFor(tag)).to.have.length(1);
      },
    });
  });

  it('goes back to the link when the URL that it led to is refused', async () => {
    const [link, mirror] = [newTag(), newTag()];
    const url = media('long.aiff', { redirect: 'same', then: `tag=${mirror}`, tag: link });
    const element = await loaded(url, 'muted backend="sound"');
    await setFaults(link, { then: `tag=${newTag()}` });
    await setFaults(mirror, { status: 403 });
    await seekTo(element, 55_000);
    await playPast(element, 55_000);
    expect(await requestsFor(link)).to.have.length(2);
  });

  describe('plays a file behind a cookie on another origin:', () =>
    sideBySide({
      'Matroska, with 403 for others': bothPlayAbroad('sync.mkv', { cookie: 403, cors: '' }),
      'Matroska, with 404 for others': bothPlayAbroad('sync.mkv', { cookie: 404, cors: '' }),
      'Matroska, with a login page for others': bothPlayAbroad('sync.mkv', { cookie: '', cors: '' }),
      'Matroska, without CORS headers': bothPlayAbroad('sync.mkv', { cookie: 403 }),
      'a silent MP4, with a login page for others': bothPlayAbroad('steps-variable.mp4', { cookie: '', cors: '' }),
      'FLAC, with a login page for others': bothPlayAbroad('tagged.flac', { cookie: '', cors: '' }),
      'MP3, with 401 for others': bothPlayAbroad('variable.mp3', { cookie: 401, cors: '' }),
    }));

  describe('plays from a server that', () =>
    sideBySide({
      'refuses scripts': bothPlay(() => [media('sync.mkv', { elements: 403 })]),
      'answers scripts with 503': bothPlay(() => [media('sync.mkv', { elements: 503 })]),
      'calls the file HTML': bothPlay(() => [media('sync.mkv', { type: 'text/html' })]),
      'calls the file text': bothPlay(() => [media('variable.mp3', { type: 'text/plain' }), readTags]),
      'sends CORS headers only when asked': bothPlayAbroad('variable.mp3', { bucket: '' }),
    }));
});
