import assert from 'node:assert/strict';
import { test } from 'node:test';
import { serveDemo } from '../../scripts/demo-server.mjs';
import { KIT, KIT_WITH_FFMPEG, launch, openPage, until } from '../support/site.mjs';
import { SUBJECTS } from '../support/subjects.js';

const browser = await launch(['--autoplay-policy=document-user-activation-required']);
const PLAY = 'media-ctrl >>> [part~=play-button]:enabled';

test('an MP4 with controls makes one request for code and none to probe the media', async (t) => {
  const { page, requests } = await openPage(
    t,
    browser,
    `${KIT}<media-ctrl src="/test/fixtures/clip.mp4" controls></media-ctrl>`,
  );
  await page.locator(PLAY).click();
  await until(page, (player) => player.ended);
  assert.deepEqual(
    requests.filter(({ destination }) => destination !== 'video').map(({ url }) => url),
    ['/dist/media-ctrl.js'],
  );
});

test('an MP3 needs no chunk and no probe either', async (t) => {
  const { page, requests } = await openPage(
    t,
    browser,
    `${KIT}<media-ctrl src="/test/fixtures/tone.mp3" controls></media-ctrl>`,
  );
  await until(page, (player) => player.readyState);
  assert.deepEqual(
    requests.filter(({ destination }) => destination !== 'video').map(({ url }) => url),
    ['/dist/media-ctrl.js'],
  );
});

// An image has no sound, and so may always play.
for (const [backend, file] of Object.entries(SUBJECTS).filter(([backend]) => backend !== 'image')) {
  test(`refused autoplay on ${backend} stays stopped with a warning and no spinner, and a click then works`, async (t) => {
    // Evaluating in the page counts as a gesture, so the test keeps its hands off until the warning has come.
    const { page, errors } = await openPage(
      t,
      browser,
      `<script>
      const log = [];
      for (const type of ['media-statechanged', 'media-error', 'media-warning']) {
        addEventListener(type, ({ kind }) => log.push(kind ?? type));
      }
      addEventListener('media-warning', () => setInterval(() => console.log('warned'), 50));
    </script>
    ${KIT_WITH_FFMPEG}<media-ctrl src="/test/fixtures/${file}" controls autoplay loop></media-ctrl>`,
    );
    await new Promise((resolve) => page.on('console', (line) => line.text() === 'warned' && resolve()));
    assert.deepEqual(await page.evaluate('log'), ['not-allowed']);
    assert.deepEqual(await page.$eval('media-ctrl', ({ state, paused }) => [state, paused]), ['stopped', true]);
    assert.equal(await page.$eval('media-ctrl >>> [part=spinner]', (spinner) => spinner.checkVisibility()), false);
    await page.locator(PLAY).click();
    await until(page, (player) => player.tell() > 0);
    assert.deepEqual(errors, []);
  });
}

test('a gallery of 1,000 players with preload="none" fetches no media', async (t) => {
  const tag = '<media-ctrl src="/test/fixtures/clip.mp4" preload="none" controls></media-ctrl>';
  const { page, requests } = await openPage(t, browser, KIT + tag.repeat(1000));
  await page.$eval('media-ctrl:last-child', (player) => player.play());
  assert.deepEqual(
    requests.map(({ url }) => url),
    ['/dist/media-ctrl.js', '/test/fixtures/clip.mp4'],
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

test('the demo page plays its samples and a picked file, and vetoes the stop', async (t) => {
  const { server, address } = await serveDemo(0);
  t.after(() => server.close().closeAllConnections());
  const partial = await fetch(`${address.replace('localhost', '127.0.0.1')}media/dusk.mp4`, {
    headers: { Range: 'bytes=4-7' },
  });
  assert.deepEqual([partial.status, await partial.text()], [206, 'ftyp']);

  const page = await browser.newPage();
  await page.goto(address);
  for (const [sample, backend] of [
    ['dusk.mp4', 'native'],
    ['bells.mp3', 'native'],
    ['dusk.gif', 'image'],
  ]) {
    await page.click(`[value="${sample}"]`);
    await until(page, (player, name) => player.currentSrc.endsWith(name), sample);
    await page.$eval('media-ctrl', (player) => player.seek(200, 'end'));
    await page.locator(PLAY).click();
    await page.waitForSelector('#question', { visible: true });
    assert.equal(await page.$eval('#backend', ({ textContent }) => textContent), backend);
    assert.match(await page.$eval('#events', ({ innerText }) => innerText), /^media-pause.*paused.*end, vetoed/s);
  }
  await (await page.$('#file')).uploadFile('test/fixtures/clip.webp');
  await until(page, (player) => player.length() === 2000);
});
