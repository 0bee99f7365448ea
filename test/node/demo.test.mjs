import assert from 'node:assert/strict';
import { test } from 'node:test';
import { serveDemo } from '../../scripts/demo-server.mjs';
import { PLAY, launch, until } from '../support/site.mjs';

const browser = await launch(['--autoplay-policy=document-user-activation-required']);

test('the demo page plays its samples and a picked file, and vetoes the stop', async (t) => {
  const { server, address } = await serveDemo(0);
  t.after(() => server.close().closeAllConnections());
  const partial = await fetch(`${address.replace('localhost', '127.0.0.1')}media/dusk.mp4`, {
    headers: { Range: 'bytes=4-7' },
  });
  assert.deepEqual([partial.status, await partial.text()], [206, 'ftyp']);

  const page = await browser.newPage();
  await page.goto(address);
  await page.waitForSelector('#strip button:nth-child(8)');
  await page.type('#go-to input', '00:00:04:20\n');
  await page.waitForFunction(() => document.querySelector('[show=frame]').shadowRoot.textContent === '120');
  const refusal = () => page.$eval('#go-to input', ({ validationMessage }) => validationMessage);
  // A double click, and a request that a newer one supersedes.
  await page.$eval('#go-to', (form) => {
    for (const frame of [30, 60, 60]) {
      form.frame.value = frame;
      form.querySelector('button').click();
    }
  });
  await page.waitForFunction(() => document.querySelector('[show=frame]').shadowRoot.textContent === '60');
  assert.equal(await refusal(), '');
  for (const [text, reason] of [
    ['soon', /^Give a number/],
    ['9999', /ends before frame 9999/],
  ]) {
    await page.locator('#go-to input').fill(text);
    await page.keyboard.press('Enter');
    await page.waitForFunction(() => document.querySelector('#go-to input').validationMessage);
    assert.match(await refusal(), reason);
  }
  await page.$eval('media-ctrl', (player) => player.load());
  assert.equal(await refusal(), '');
  for (const [sample, backend] of [
    ['dusk.mp4', 'native'],
    ['hls/dusk.m3u8', 'hls'],
    ['dusk.mkv', 'remux'],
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

test('the HLS sample has two qualities, and the Matroska sample has sound and subtitles', async (t) => {
  const { server, address } = await serveDemo(0);
  t.after(() => server.close().closeAllConnections());
  const page = await browser.newPage();
  await page.goto(address);

  await page.click('[value="hls/dusk.m3u8"]');
  await until(page, (player) => player.activeBackend === 'hls');
  for (const height of [216, 432]) {
    await page.$eval(
      'media-ctrl',
      (player, height) => {
        const { options, select } = player.getChoices('quality');
        select(options.find(({ label }) => label.includes(height)).id);
        player.seek(0);
        player.play();
      },
      height,
    );
    await until(page, (player, height) => player.mediaElement.videoHeight === height, height);
  }

  await page.click('[value="dusk.mkv"]');
  await until(page, (player) => player.activeBackend === 'remux');
  await page.locator(PLAY).click();
  await until(page, (player) => player.mediaElement.webkitAudioDecodedByteCount > 0);
  await until(page, (player) => player.shadowRoot.querySelector('[part~=cue]')?.textContent.startsWith('One tag'));
});

test('the library shows what its first item is, and goes on to the next', async (t) => {
  const { server, address } = await serveDemo(0);
  t.after(() => server.close().closeAllConnections());
  const page = await browser.newPage();
  await page.goto(`${address}library/`);
  const shows = (title) =>
    until(page, (player, title) => player.querySelector('[show=title]').shadowRoot.textContent.trim() === title, title);
  await shows('Afternoon');
  await page.click('[action=play]');
  await until(page, (player) => player.isPlaying() && player.can('chapters'));
  await page.$eval('media-ctrl', (player) => player.seek(200, 'end'));
  await shows('Sunset');
  await until(page, (player) => player.isPlaying() && navigator.mediaSession.metadata?.title === 'Sunset');
});

test('the library keeps an added file, with its title and position, until it is removed', async (t) => {
  const { server, address } = await serveDemo(0);
  t.after(() => server.close().closeAllConnections());
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.goto(`${address}library/`);
  const shows = (title) =>
    until(page, (player, title) => player.querySelector('[show=title]').shadowRoot.textContent.trim() === title, title);
  const hasKept = (count) =>
    page.waitForFunction(async (count) => (await (await caches.open('library')).keys()).length === count, {}, count);
  const add = async () => (await page.$('[type=file]')).uploadFile('test/fixtures/long.mp4');
  await add();
  await page.locator('a::-p-text(long.mp4)').click();
  await shows('long.mp4');
  await page.$eval('media-ctrl', (player) => (player.pause(), player.seek(20_000)));
  await hasKept(1);

  await page.reload();
  await shows('long.mp4');
  await until(page, (player) => player.tell() === 20_000);
  await add();
  assert.equal((await page.$$('media-ctrl-playlist a')).length, 4);
  await page.click('[aria-label="Remove long.mp4"]');
  await shows('Night');
  await hasKept(0);
  await page.click('[action=shuffle]');
  await page.waitForSelector('media-ctrl-playlist[shuffle]');
});

test('the demo page and the library follow the browser’s font size, and then fit a phone', async (t) => {
  const { server, address } = await serveDemo(0);
  t.after(() => server.close().closeAllConnections());
  const page = await browser.newPage();
  t.after(() => page.close());
  await page.setViewport({ width: 320, height: 640 });
  await (await page.createCDPSession()).send('Page.setFontSizes', { fontSizes: { standard: 32 } });
  for (const [path, text] of [
    ['', '#go-to button'],
    ['library/', '[show=artist]'],
  ]) {
    await page.goto(address + path);
    await page.waitForSelector(text, { visible: true });
    const measure = (text) => [getComputedStyle(text).fontSize, document.documentElement.scrollWidth];
    assert.deepEqual(await page.$eval(text, measure), ['30px', 320], path);
  }
});
