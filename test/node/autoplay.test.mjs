import assert from 'node:assert/strict';
import { test } from 'node:test';
import { KIT_WITH_FFMPEG, PLAY, launch, openPage, until } from '../support/site.mjs';
import { SUBJECTS } from '../support/subjects.js';

const browser = await launch(['--autoplay-policy=document-user-activation-required']);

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
