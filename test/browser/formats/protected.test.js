import { expect } from '@open-wc/testing';
import { KEY, KEY_ID } from '../../support/clear-key.js';
import { media, newTag, next, playPast, player, record, requestsFor, seekTo } from '../../support/harness.js';

const fromServer = (address) => ({ servers: { 'org.w3.clearkey': new URL(address, location.href).href } });

async function open(drm, options) {
  const element = await player('controls');
  element.backendConfig = { dash: { drm } };
  const log = record(element);
  await element.load(media('protected.mpd'), options);
  return { element, log };
}

describe('a protected stream', () => {
  it('plays to its end with a licence from a server, which gets the headers', async () => {
    const headers = { Authorization: 'Bearer open-sesame' };
    const { element, log } = await open(fromServer(media('licence', { needs: 'authorization' })), { headers });
    expect([element.error, element.activeBackend, element.videoWidth]).to.eql([null, 'dash', 320]);
    await seekTo(element, 1500);
    await element.play();
    await next(element, 'media-finished');
    expect(log).to.eql(['loaded', 'statechanged:playing', 'play', 'stop:end', 'statechanged:stopped', 'finished']);
  });

  it('steps, and offers nothing that needs its pixels', async () => {
    const { element, log } = await open({ clearKeys: { [KEY_ID]: KEY } });
    expect([await element.step(3), (await element.getFrame()).number]).to.eql([true, 3]);
    expect([element.can('snapshot'), await element.thumbnail(500), await element.snapshot()]).to.eql([
      false,
      null,
      null,
    ]);
    expect(log.at(-1)).to.equal('warning:not-readable');
  });

  it('leaves the player as it was for the next file', async () => {
    const { element } = await open({ clearKeys: { [KEY_ID]: KEY } });
    await playPast(element, 100);
    await element.load(media('clip.mp4'));
    expect([element.can('snapshot'), (await element.snapshot()).type]).to.eql([true, 'image/png']);
  });

  it('says that the licence was refused, with the status, and asks no more than the engine does', async () => {
    const tag = newTag();
    const { element, log } = await open(fromServer(media('licence', { status: 403, tag })));
    expect(element.error).to.include({ kind: 'network', status: 403 });
    expect(element.error.message).to.include('licence was refused: HTTP 403');
    expect([log, element.error.attempts.length]).to.eql([['error:network'], 1]);
    expect((await requestsFor(tag)).length).to.be.below(5);
  });

  const mistakes = {
    'a licence that is none': [fromServer(media('login')), /licence was refused/],
    'a licence server that does not answer': [fromServer(media('licence', { drop: '' })), /did not answer/],
    'no licence server': [{}, /protected, and (backendConfig names no|this browser has none)/],
    'the key of another stream': [{ clearKeys: { [KEY]: KEY } }, /protected.*lacks the key/],
  };
  for (const [name, [drm, words]] of Object.entries(mistakes)) {
    it(`names ${name}`, async () => expect((await open(drm)).element.error?.message).to.match(words));
  }

  it('is named as such when it is loaded as a plain file', async () => {
    const element = await player();
    await element.load(media('protected-video.mp4'));
    expect(element.error.message).to.include('protected');
  });
});
