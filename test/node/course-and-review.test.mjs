import assert from 'node:assert/strict';
import { test } from 'node:test';
import { serveDemo } from '../../scripts/demo-server.mjs';
import { PLAY, launch, until } from '../support/site.mjs';

const browser = await launch(['--autoplay-policy=document-user-activation-required']);
const PHONE = { width: 320, height: 568 };

/** Gives a function that opens an example in a new tab. All tabs share a server, and no page may throw. */
async function serve(t, name) {
  const { server, address } = await serveDemo(0);
  const [pages, errors] = [[], []];
  t.after(async () => {
    await Promise.all(pages.map((page) => page.isClosed() || page.close()));
    server.close().closeAllConnections();
    assert.deepEqual(errors, []);
  });
  return async (prepare) => {
    const page = await browser.newPage();
    pages.push(page);
    page.on('pageerror', ({ message }) => errors.push(message));
    await prepare?.(page);
    await page.goto(`${address}${name}/`);
    await page.waitForFunction(() => [...document.querySelectorAll('media-ctrl')].every((each) => each.readyState));
    return page;
  };
}

const says = (page, selector, text) =>
  page.waitForFunction(
    (selector, text) => document.querySelector(selector).textContent.includes(text),
    {},
    selector,
    text,
  );
const position = (page) => page.$eval('media-ctrl', (player) => player.tell());
const useLargeText = (page) => page.addStyleTag({ content: ':root { font-size: 200% }' });
const overflowOf = (page) => page.$eval('html', (root) => root.scrollWidth - root.clientWidth);

/** The code for the keys may still be on its way, so this presses again until the key has worked. */
async function pressUntil(page, key, holds) {
  do await page.keyboard.press(key);
  while (!(await page.$eval('media-ctrl', holds)));
}

const skipToQuiz = (page) => pressUntil(page, '9', (player) => !player.querySelector('form').hidden);

test('the course lets no quiz be skipped, and keeps its progress on the server', async (t) => {
  const open = await serve(t, 'course');
  let page = await open();
  await page.$eval('media-ctrl', (player) => player.seek(2100));
  await page.locator(PLAY).click();
  await page.waitForSelector('form', { visible: true });
  await page.keyboard.press('Space');
  await page.click('[value=no]');
  await says(page, '#verdict', 'Not quite');
  assert.equal(await position(page), 2500);

  await pressUntil(page, '1', (player) => player.tell() === 800);
  await page.waitForSelector('form', { hidden: true });
  await skipToQuiz(page);
  // However late the next key comes, next to nothing more is watched.
  await page.$eval('media-ctrl', (player) => (player.playbackRate = 1 / 16));
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await skipToQuiz(page);
  await page.waitForFunction(async () => {
    const values = await (await fetch('/progress/')).json();
    return values['quiz-sun'] && Object.values(values).some(({ position }) => position === 5000);
  });
  await page.evaluate(() => localStorage.clear());
  await page.close();

  page = await open();
  await until(page, (player) => player.tell() === 5000);
  assert.match(await page.$eval('#report', ({ textContent }) => textContent), /Watched [1-9]\d?%.*1 of 3/);
  await page.locator(PLAY).click();
  await page.locator('[value=no]').click();
  await skipToQuiz(page);
  await page.click('[value=yes]');
  await says(page, '#title', 'Lesson 2');
  await until(page, (player) => player.lockedFrom === 5500 && player.currentSrc.includes('sunrise'));
});

test('each lesson has two qualities, descriptions and a transcript to search, and the last one opens again', async (t) => {
  const page = await (await serve(t, 'course'))();
  for (const [id, word] of [
    ['sunrise', 'haze'],
    ['sunset', 'scatters'],
    ['grade', 'saturation'],
  ]) {
    await page.click(`#${id}`);
    await until(page, (player, id) => player.resume === id && player.readyState && player.can('descriptions'), id);
    await page.$eval('media-ctrl', (player) => player.stop());
    for (const height of [432, 216]) {
      await page.$eval(
        'media-ctrl',
        (player, label) => {
          const { options, select } = player.getChoices('quality');
          select(options.find((option) => option.label === label).id);
        },
        `${height}p`,
      );
      await until(page, (player, height) => player.mediaElement.videoHeight === height, height);
    }
    await page.$eval('media-ctrl', (player) => Object.assign(player, { playbackRate: 1 / 16 }).play());
    await page.locator('media-ctrl-transcript >>> [part=search]').fill(word);
    await until(page, (player) => player.paused && player.tell() < player.lockedFrom);
    await page.waitForFunction(
      (word) => {
        const { shadowRoot } = document.querySelector('media-ctrl-transcript');
        return shadowRoot.querySelector('[part~=match]')?.textContent === word;
      },
      {},
      word,
    );
  }
  await page.waitForFunction(async () => (await (await fetch('/progress/lesson')).json()) === 'grade');
  await page.reload();
  await says(page, '#title', 'Lesson 3');
});

test('a quiz fits a phone with large text, and the course says when its server is down', async (t) => {
  const open = await serve(t, 'course');
  const page = await open(async (page) => {
    await page.setViewport(PHONE);
    await page.evaluateOnNewDocument(() => {
      const { fetch } = window;
      window.fetch = (url, options) =>
        `${url}`.startsWith('/progress/') ? Promise.reject(new TypeError()) : fetch(url, options);
    });
  });
  await useLargeText(page);
  await skipToQuiz(page);
  await page.click('[value=no]');
  await says(page, '#verdict', 'Not quite');
  assert.equal(await page.$eval('form', (form) => form.scrollHeight - form.clientHeight), 0);
  assert.equal(await overflowOf(page), 0);
  assert.equal(await page.$eval('#offline', ({ hidden }) => hidden), false);
});

const comments = (page) => page.$$eval('li span', (all) => all.map(({ textContent }) => textContent));
const bothShow = (page, number) =>
  page.waitForFunction(
    async (number) => {
      const frames = await Promise.all([...document.querySelectorAll('media-ctrl')].map((player) => player.getFrame()));
      return frames.every((frame) => frame?.number === number);
    },
    {},
    number,
  );

async function comment(page, text) {
  await page.bringToFront();
  await page.type('input', `${text}\n`);
  await says(page, 'ol', text);
}

test('the review’s keys work wherever the focus is, and a comment leads back to its frame', async (t) => {
  const page = await (await serve(t, 'review'))();
  await pressUntil(page, '5', (player) => player.tell() === 4000);
  await comment(page, 'Too <b>dark</b>');
  assert.equal(await page.$eval('li button', ({ textContent }) => textContent), '10:00:04:00');
  await page.click('media-ctrl[muted]');
  await page.keyboard.press('.');
  await bothShow(page, 101);
  await page.click('li button');
  await bothShow(page, 100);
  await page.keyboard.press('i');
  await page.locator('#clear').click();
  await until(page, (player) => player.startPosition === 0);
});

test('the review keeps the comments of two tabs, deletes one, refuses a blank one, and wraps a long one', async (t) => {
  const open = await serve(t, 'review');
  const [first, second] = [await open(), await open()];
  const long = 'long'.repeat(15);
  await comment(first, 'One');
  await second.bringToFront();
  await says(second, 'ol', 'One');
  await comment(second, long);
  await second.type('input', '  \n');
  assert.equal(await second.$eval('input', ({ validity }) => validity.valid), false);
  await second.close();

  await says(first, 'ol', long);
  assert.deepEqual(await comments(first), ['One', long]);
  await first.click('li :last-child', { count: 2 });
  await first.reload();
  assert.deepEqual(await comments(first), [long]);
  await first.setViewport(PHONE);
  await useLargeText(first);
  assert.equal(await overflowOf(first), 0);
});
