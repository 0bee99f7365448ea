import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { gzipSync } from 'node:zlib';
import { BUDGETS } from '../../scripts/rollup/report-size.mjs';
import { KIT, PLAY, appearsInShadow, launch, openPage, until } from '../support/site.mjs';

const browser = await launch(['--autoplay-policy=document-user-activation-required']);

/** Notes when the player's own `<video>` has its first frame. */
const NOTE_LOAD = `<script type="module">
  const { shadowRoot } = document.querySelector('media-ctrl');
  shadowRoot.addEventListener('loadeddata', () => (window.loadedAt ??= performance.now()), true);
</script>`;

for (const [kind, file] of Object.entries({
  MP4: 'clip.mp4',
  WebM: 'clip.webm',
  MP3: 'song.mp3',
  M4A: 'song.m4a',
  FLAC: 'song.flac',
})) {
  test(`${file} with controls plays within its budget of code, of which one request comes before the first frame`, async (t) => {
    const tag = `<media-ctrl src="/test/fixtures/${file}" controls></media-ctrl>`;
    const { page, requests } = await openPage(t, browser, KIT + NOTE_LOAD + tag);
    await appearsInShadow(page, PLAY);
    // A pointer on the button would bring its tooltip. This gives the page the right to play.
    await page.mouse.click(790, 590);
    await page.$eval('media-ctrl', (player) => player.play());
    await until(page, (player) => player.ended && navigator.mediaSession.metadata?.title);
    const early = await page.evaluate(() =>
      performance
        .getEntriesByType('resource')
        .filter(
          ({ initiatorType, startTime }) => ['script', 'fetch'].includes(initiatorType) && startTime < window.loadedAt,
        )
        .map(({ name }) => new URL(name).pathname),
    );
    assert.deepEqual(early, ['/dist/media-ctrl.js']);
    // The bar then reads the tracks or the tags.
    const probes = requests.filter(({ destination }) => destination === 'empty');
    assert.equal(probes.length, 1);
    const code = requests.filter(({ url }) => url.endsWith('.js'));
    const bytes = code.reduce(
      (sum, { url }) => sum + gzipSync(readFileSync(new URL(`../..${url}`, import.meta.url))).length,
      0,
    );
    assert.ok(bytes <= BUDGETS[kind].bytes, `${bytes} bytes: ${code.map(({ url }) => url)}`);
  });
}

test('an MP4 plays to its end by the bar although no chunk arrives', async (t) => {
  const { page } = await openPage(t, browser, `${KIT}<media-ctrl controls></media-ctrl>`);
  await page.setRequestInterception(true);
  page.on('request', (request) => (request.url().includes('/chunks/') ? request.abort() : request.continue()));
  await page.$eval('media-ctrl', (player) => player.load('/test/fixtures/clip.mp4'));
  await page.locator(PLAY).click();
  await until(page, (player) => player.ended);
  assert.equal(await page.$eval('media-ctrl', (player) => player.error), null);
});

test('a key that is pressed before its code has come is handled then', async (t) => {
  const { page } = await openPage(t, browser, `${KIT}<media-ctrl controls></media-ctrl>`);
  let release;
  const pressed = new Promise((resolve) => (release = resolve));
  await page.setRequestInterception(true);
  page.on('request', async (request) => {
    if (request.url().includes('interactions')) await pressed;
    request.continue();
  });
  await page.$eval('media-ctrl', (player) => player.load('/test/fixtures/clip.mp4').then(() => player.focus()));
  await page.keyboard.press('m');
  assert.equal(await page.$eval('media-ctrl', (player) => player.muted), false);
  release();
  await until(page, (player) => player.muted);
});

test('a language fetches its own texts and no others, once for all players', async (t) => {
  const tags = '<media-ctrl controls></media-ctrl>'.repeat(3);
  const { page, requests } = await openPage(t, browser, `${KIT}<p lang="en-GB">${tags}</p><p lang="pt-BR">${tags}</p>`);
  await appearsInShadow(page, 'media-ctrl >>> [aria-label=Reproduzir]');
  assert.deepEqual(
    requests.map(({ url }) => url.replace(/-.{7}\.js/, '')),
    ['/dist/media-ctrl.js', '/dist/chunks/translations', '/dist/chunks/pt'],
  );
});

test('a gallery of 1,000 players with preload="none" fetches no media', async (t) => {
  const tag = '<media-ctrl src="/test/fixtures/clip.mp4" preload="none" controls></media-ctrl>';
  const { page, requests } = await openPage(t, browser, KIT + tag.repeat(1000));
  await page.$eval('media-ctrl:last-child', (player) => player.play());
  assert.deepEqual(
    requests.filter(({ destination }) => destination === 'video').map(({ url }) => url),
    ['/test/fixtures/clip.mp4'],
  );
});

test('a paused or off-screen player sets no timer and asks for no frame callback', async (t) => {
  const tags = ['long.mp4', 'clip.gif'].flatMap((file) =>
    ['', 'style="position:absolute;top:-999px"'].map(
      (style) =>
        `<media-ctrl src="/test/fixtures/${file}" controls muted ${style}><track default src="/examples/demo/media/dusk.en.vtt"></media-ctrl>`,
    ),
  );
  const { page } = await openPage(t, browser, KIT + tags.join(''));
  const calls = await page.evaluate(async () => {
    const players = [...document.querySelectorAll('media-ctrl')];
    const tick = () => new Promise((resolve) => players[1].addEventListener('timeupdate', resolve, { once: true }));
    players[3].playbackRate = 1 / 16;
    await Promise.all(players.map((player) => player.play()));
    await tick();
    players[0].pause();
    players[2].pause();
    await tick();
    const calls = [];
    for (const name of ['setTimeout', 'setInterval', 'requestAnimationFrame', 'requestVideoFrameCallback']) {
      const owner = name in window ? window : HTMLVideoElement.prototype;
      owner[name] = () => calls.push(name);
    }
    for (let ticks = 0; ticks < 5; ticks++) await tick();
    return calls;
  });
  assert.deepEqual(calls, []);
});
