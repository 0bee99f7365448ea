import { expect } from '@open-wc/testing';
import { media, newTag, onOtherOrigin, player, playPast, requestsFor } from '../../support/harness.js';

const headers = { Authorization: 'Bearer open-sesame' };
const absolute = (path) => new URL(path, location.href).href;

const SETTINGS = {
  dash: (url) => ({ drm: { servers: { 'org.w3.clearkey': url } } }),
  hls: (licenseUrl) => ({ emeEnabled: true, drmSystems: { 'org.w3.clearkey': { licenseUrl } } }),
};
const STREAMS = { dash: 'protected.mpd', hls: 'protected.m3u8' };

async function play(engine, url, attributes, options) {
  const element = await player(attributes);
  element.backendConfig = { [engine]: SETTINGS[engine](absolute(url)) };
  await element.load(media(STREAMS[engine]), options);
  expect(element.activeBackend, element.error?.message).to.equal(engine);
  await playPast(element, 200);
}

for (const engine of ['dash', 'hls']) {
  describe(`a request of ${engine} for a licence`, () => {
    it('has the headers, and goes past a proxy', async () => {
      const tag = newTag();
      await play(engine, media('licence', { needs: 'authorization', tag }), '', { headers, proxy: '/relay?to={url}' });
      expect((await requestsFor(tag)).map(({ relayed }) => relayed)).to.eql([false]);
    });

    it('has neither headers nor credentials for a third party that allows any origin', async () => {
      const tag = newTag();
      const url = onOtherOrigin(media('licence', { cors: 'headers', tag }));
      await play(engine, url, 'crossorigin="use-credentials"', { headers });
      expect((await requestsFor(tag)).flatMap(({ carried }) => carried)).to.eql([]);
    });
  });
}

it('a refused AES key is named in the error, and not its segment', async () => {
  const key = absolute(media('secret.key', { status: 403 }));
  const lines = ['#EXTM3U', '#EXT-X-TARGETDURATION:1', `#EXT-X-KEY:METHOD=AES-128,URI="${key}"`, '#EXTINF:1,'];
  const element = await player();
  await element.load(new File([[...lines, absolute(media('hls-large-0.ts')), '#EXT-X-ENDLIST'].join('\n')], 'a.m3u8'));
  expect([element.error.message, element.error.status]).to.eql([
    'The key secret.key could not be fetched: HTTP 403.',
    403,
  ]);
});
