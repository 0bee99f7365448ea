import assert from 'node:assert/strict';
import { test } from 'node:test';
import { KIT, PLAY, appearsInShadow, launch, openPage, until } from '../support/site.mjs';

const browser = await launch(['--autoplay-policy=document-user-activation-required']);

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
