// The player beside a bare <video>, where that takes whole pages. test/browser/bare-video/ has the rest.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { chromeOptions } from '../../scripts/browsers.mjs';
import { KIT, launch, openPage } from '../support/site.mjs';

const browser = await launch();
// The headless shell has no tabs, and hides no page.
const skip = (await chromeOptions()).headless === 'shell';
const TAGS = ['video', 'media-ctrl'];

const tagsFor = (file, attributes) =>
  KIT + TAGS.map((tag) => `<${tag} src="/test/fixtures/${file}" width="200" ${attributes}></${tag}>`).join('');

/** Animation frames do not come in a hidden page. */
const untilPage = (page, holds, ...values) => page.waitForFunction(holds, { polling: 20 }, ...values);

/** Resolves when the tag's position has moved on while it says that it plays. */
async function playsOn(page, tag) {
  const time = await page.$eval(tag, ({ currentTime }) => currentTime);
  const hasMoved = (tag, time) => {
    const { paused, currentTime } = document.querySelector(tag);
    return !paused && Math.abs(currentTime - time) > 0.1;
  };
  await untilPage(page, hasMoved, tag, time);
}

/** `act` runs while the page is hidden, and once the browser has paused the bare <video>. */
async function visitOtherTab(page, act) {
  const other = await browser.newPage();
  await other.bringToFront();
  await untilPage(page, () => document.hidden && document.querySelector('video').paused);
  await untilPage(page, () => document.querySelector('media-ctrl').mediaElement.paused);
  await act?.();
  await other.close();
  await page.bringToFront();
}

async function leaveAndGoBack(page) {
  await page.goto(new URL('/test/fixtures/still.svg', page.url()).href);
  await page.goBack();
}

for (const file of ['long-gop.mp4', 'clip.m3u8']) {
  for (const [situation, go] of Object.entries({ 'a visit to another tab': visitOtherTab, Back: leaveAndGoBack })) {
    test(`autoplay muted loop of ${file} plays on after ${situation}`, { skip }, async (t) => {
      const { page, errors } = await openPage(t, browser, tagsFor(file, 'autoplay muted loop'));
      for (const tag of TAGS) await playsOn(page, tag);
      await go(page);
      for (const tag of TAGS) await playsOn(page, tag);
      assert.deepEqual(errors, []);
    });
  }
}

test('a pause() in a hidden page lasts', { skip }, async (t) => {
  const { page } = await openPage(t, browser, tagsFor('long-gop.mp4', 'autoplay muted loop'));
  for (const tag of TAGS) await playsOn(page, tag);
  await visitOtherTab(page, () => page.$eval('media-ctrl', (player) => player.pause()));
  await playsOn(page, 'video');
  assert.deepEqual(await page.$eval('media-ctrl', ({ state, mediaElement }) => [state, mediaElement.paused]), [
    'paused',
    true,
  ]);
});

test('the recorder has its take again after Back, as a text field has its text', async (t) => {
  // An unload handler keeps the page out of the back/forward cache, which would restore everything.
  const form = `<script type="module" src="/dist/recorder.js"></script><script>onunload = () => {}</script>
    <form><input name="text"><media-ctrl-recorder name="voice" max-duration="200"></media-ctrl-recorder></form>`;
  const { page, errors } = await openPage(t, browser, form);
  const fields = () =>
    page.evaluate(async () => {
      const data = new FormData(document.forms[0]);
      const file = data.get('voice');
      const { elapsed } = document.querySelector('media-ctrl-recorder');
      return [data.get('text'), file.name, file.type, elapsed, new Uint8Array(await file.arrayBuffer()).join()];
    });
  const countSaved = async () => (await (await caches.open('media-ctrl-recorder')).keys()).length;
  await page.type('input', 'Hello');
  await page.$eval('media-ctrl-recorder', (recorder) => ((window.isFirstVisit = true), recorder.record()));
  await untilPage(page, countSaved);
  const before = await fields();
  await leaveAndGoBack(page);
  await untilPage(page, () => document.querySelector('media-ctrl-recorder').file);
  assert.deepEqual([await fields(), await page.evaluate('window.isFirstVisit'), errors], [before, undefined, []]);
  await page.$eval('form', (form) => form.reset());
  await untilPage(page, `(${countSaved})().then((count) => !count)`);
});
