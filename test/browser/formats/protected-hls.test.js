import { expect } from '@open-wc/testing';
import { fileOf, frameOnScreen, media, next, player, record, seekTo, troubleIn } from '../../support/harness.js';

const FAIRPLAY = 'METHOD=SAMPLE-AES,URI="skd://key",KEYFORMAT="com.apple.streamingkeydelivery"';
const WIDEVINE =
  'METHOD=SAMPLE-AES-CTR,URI="data:text/plain;base64,AAAA",KEYFORMAT="urn:uuid:edef8ba9-79d6-4ace-a3c8-27dcd51d21ed"';
const NEEDS_SETTINGS = /protected.*emeEnabled and drmSystems/;

const addressOf = (...parts) => URL.createObjectURL(new Blob(parts));
const playlist = (lines) => ['#EXTM3U', '#EXT-X-VERSION:7', ...lines, ''].join('\n');

const quality = ({ header, segment }, keys = []) =>
  playlist([
    '#EXT-X-TARGETDURATION:2',
    `#EXT-X-MAP:URI="${addressOf(header)}"`,
    ...keys.map((key) => `#EXT-X-KEY:${key}`),
    '#EXTINF:2,',
    addressOf(segment),
    '#EXT-X-ENDLIST',
  ]);

const qualities = (...lists) =>
  playlist(lists.flatMap((list, index) => [`#EXT-X-STREAM-INF:BANDWIDTH=${90_000 - index * 1000}`, addressOf(list)]));

async function partsOf(name) {
  const bytes = new Uint8Array(await (await fileOf(name)).arrayBuffer());
  const firstFragment = String.fromCharCode(...bytes).indexOf('moof') - 4;
  return { header: bytes.slice(0, firstFragment), segment: bytes.slice(firstFragment) };
}

async function open(list, hls) {
  const element = Object.assign(await player(), { backendConfig: { hls } });
  const log = record(element);
  await element.load(new File([list], 'stream.m3u8'));
  return { element, log };
}

async function expectToPlay(list) {
  const { element, log } = await open(list);
  expect(element.activeBackend, element.error?.message).to.equal('hls');
  await seekTo(element, 1420);
  expect(frameOnScreen(element)).to.equal(35);
  await element.play();
  await next(element, 'media-finished');
  expect(troubleIn(log)).to.eql([]);
}

describe('a protected HLS stream', () => {
  let clear, locked;

  before(async () => {
    const [header, ...segments] = await Promise.all(['hls-init.mp4', 'hls-0.m4s', 'hls-1.m4s'].map((n) => fileOf(n)));
    clear = { header, segment: new Blob(segments) };
    locked = await partsOf('protected-video.mp4');
  });

  const kinds = { FairPlay: [FAIRPLAY], 'two DRM systems': [FAIRPLAY, WIDEVINE], 'no key in its playlist': [] };
  for (const [name, keys] of Object.entries(kinds)) {
    it(`with ${name} names the settings that it needs`, async () => {
      const { element } = await open(qualities(quality(locked, keys), quality(locked, keys)));
      expect(element.error?.message).to.match(NEEDS_SETTINGS);
      expect([element.error.kind, element.error.attempts.length]).to.eql(['unsupported', 1]);
    });

    it(`with ${name} plays in a quality that is clear`, () =>
      expectToPlay(qualities(quality(locked, keys), quality(clear))));
  }

  it('offers only the qualities that are left', async () => {
    const [shut, free] = [quality(locked, [FAIRPLAY]), quality(clear)];
    const one = await open(qualities(shut, free));
    expect([one.element.error, one.element.getChoices('quality')]).to.eql([null, null]);
    const two = await open(qualities(shut, free, free));
    expect(two.element.getChoices('quality').options.map(({ id }) => id)).to.eql(['auto', '1', '0']);
  });

  it('with picture and sound in one segment, and no key in its playlist, names those settings too', async () => {
    const { element } = await open(quality(await partsOf('protected-muxed.mp4')));
    expect(element.error?.message).to.match(NEEDS_SETTINGS);
  });

  it('says so when the browser lacks its DRM system', async () => {
    const drmSystems = { 'com.apple.fps': { licenseUrl: media('licence') } };
    const { element } = await open(quality(locked, [FAIRPLAY]), { emeEnabled: true, drmSystems });
    expect(element.error?.message).to.match(/protected, and this browser has none of its DRM systems/);
  });

  it('plays with no settings when its key is a plain file', async () => {
    const [secret, iv] = [crypto.getRandomValues(new Uint8Array(16)), new Uint8Array(16)];
    const key = await crypto.subtle.importKey('raw', secret, 'AES-CBC', false, ['encrypt']);
    const segment = await crypto.subtle.encrypt({ name: 'AES-CBC', iv }, key, await clear.segment.arrayBuffer());
    await expectToPlay(quality({ ...clear, segment }, [`METHOD=AES-128,URI="${addressOf(secret)}"`]));
  });
});
