import { expect, fixture } from '@open-wc/testing';
import '../../../dist/controls.js';
import { breakLog, clipOf } from '../../support/breaks.js';
import { media, next, part, player as emptyPlayer } from '../../support/harness.js';

const absolute = (name) => new URL(media(name), location).href;
const ADVERT = `X-ASSET-URI="${absolute('halving.m3u8')}"`;
const SHORT = 'X-PLAYOUT-LIMIT=0.12,X-RESUME-OFFSET=0';

/** `clip.m3u8`, with an interstitial for each pair of a time in ms and attributes. */
async function streamWith(...interstitials) {
  const dateAt = (ms) => new Date(Date.UTC(2024, 0, 1) + ms).toISOString();
  const tags = interstitials.map(
    ([ms, attributes], id) =>
      `#EXT-X-DATERANGE:ID="${id}",CLASS="com.apple.hls.interstitial",START-DATE="${dateAt(ms)}",${attributes}`,
  );
  const text = (await (await fetch(media('clip.m3u8'))).text())
    .replace(/hls-[\w.]+/g, absolute)
    .replace('#EXTINF', [`#EXT-X-PROGRAM-DATE-TIME:${dateAt(0)}`, ...tags, '#EXTINF'].join('\n'));
  return `data:application/vnd.apple.mpegurl,${encodeURIComponent(text)}`;
}

async function playerOf(...interstitials) {
  const player = await emptyPlayer();
  expect(await player.load(await streamWith(...interstitials))).to.equal(true);
  return [player, breakLog(player)];
}

describe('HLS interstitials', () => {
  it('are breaks: the time, duration and markers stay the programme’s, and it finishes once', async () => {
    const [player, log] = await playerOf(
      [0, `CUE="PRE",${ADVERT},${SHORT}`],
      [1000, `${ADVERT},${SHORT}`],
      [0, `CUE="POST",${ADVERT},${SHORT}`],
    );
    const length = player.length();
    Object.assign(player, { markers: [{ time: 80 }], playbackRate: 2 });
    const seen = [];
    player.addEventListener('media-breakend', () =>
      seen.push([player.tell(), clipOf(player).currentSrc.split('=')[0]]),
    );
    await player.play();
    await next(player, 'media-finished');
    expect(log.join(' ')).to.equal('start:0 end:ended marker:80 start:1000 end:ended start:end end:ended finished');
    const src = `${absolute('halving.m3u8')}?_HLS_primary_id`;
    expect([player.length(), seen]).to.eql([length, [0, 1000, length].map((time) => [time, src])]);
    expect(Math.round(length / 100)).to.equal(20);
  });

  it('play an asset list, can be skipped from their offset, and resume after what they replace', async () => {
    const list = encodeURIComponent(JSON.stringify({ ASSETS: [{ URI: absolute('long.mp4'), DURATION: 9 }] }));
    const attributes = `X-ASSET-LIST="data:application/json,${list}",X-SKIP-CONTROL-OFFSET=0,X-RESUME-OFFSET=1.2`;
    const [player, log] = await playerOf([200, attributes]);
    await player.play();
    await next(player, 'media-breakstart');
    player.pause();
    part(player, 'break-skip').click();
    expect([log, player.tell()]).to.eql([['start:200', 'end:skipped'], 1400]);
  });

  it('replace as much as they last where they state no offset, and nothing if they fail', async () => {
    const missing = `X-ASSET-URI="${absolute('missing.m3u8')}",X-RESUME-OFFSET=1`;
    const [player, log] = await playerOf([0, missing], [200, `${ADVERT},X-PLAYOUT-LIMIT=0.4`]);
    const resumed = new Promise((resolve) => player.addEventListener('media-breakend', () => resolve(player.tell())));
    await player.play();
    expect([await resumed, log]).to.eql([600, ['warning:break', 'start:200', 'end:ended']]);
  });

  it('do not make a playlist skip the programme after its pre-roll', async () => {
    const url = await streamWith([0, `CUE="PRE",${ADVERT},${SHORT}`]);
    const root = await fixture(`<div><media-ctrl id="listed"></media-ctrl>
      <media-ctrl-playlist for="listed"><a href="${url}">One</a><a href="${media('clip.mp4')}">Two</a></media-ctrl-playlist>
    </div>`);
    const [player, playlist] = root.children;
    const log = breakLog(player);
    await next(player, 'media-loaded');
    await player.play();
    await next(player, 'media-breakend');
    while (player.tell() < 100) await next(player, 'timeupdate');
    expect([playlist.index, log]).to.eql([0, ['start:0', 'end:ended']]);
  });
});
