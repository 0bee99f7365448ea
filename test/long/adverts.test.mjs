import assert from 'node:assert/strict';
import { test } from 'node:test';
import { serveDemo } from '../../scripts/demo-server.mjs';
import { PLAY, launch, until } from '../support/site.mjs';

const browser = await launch(['--autoplay-policy=document-user-activation-required']);

test('the adverts example plays and tracks the breaks of a VAST server, and opens the click-through', async (t) => {
  const { server, address } = await serveDemo(0);
  t.after(() => server.close().closeAllConnections());
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  await page.goto(`${address}adverts/`);
  await page.locator(PLAY).click();

  await page.waitForSelector('[slot=overlay]', { visible: true });
  const advertiser = browser.waitForTarget((target) => target.url().endsWith('/vast/advertiser'));
  await page.click('[slot=overlay]');
  await (await (await advertiser).page()).close();
  await page.bringToFront();
  assert.deepEqual(await page.$eval('media-ctrl', (player) => [player.state, player.tell()]), ['paused', 0]);
  await page.locator(PLAY).click();
  await until(page, (player) => player.tell() > 0);

  // The skip is made in the page, as a busy machine could let the advert end before a click from outside.
  await page.$eval('media-ctrl', (player) => {
    const skip = player.shadowRoot.querySelector('[part=break-skip]');
    new MutationObserver(() => skip.click()).observe(skip, { attributeFilter: ['disabled'] });
    player.seek(5000);
  });
  await until(page, (player) => player.tell() > 5000);

  const once = ['impression', 'click', 'pause', 'resume', 'start', 'firstQuartile', 'midpoint', 'thirdQuartile'];
  const expected = [
    ...[...once, 'complete'].map((name) => `pre-roll/${name}`),
    ...['impression', 'start', 'skip'].map((name) => `mid-roll/${name}`),
  ];
  // How many quartiles come before the skip depends on the machine's load.
  const received = async () =>
    (await (await fetch('/vast/log')).text())
      .split('\n')
      .filter((call) => !/^mid-roll.*(Quartile|midpoint)/.test(call));
  await page.waitForFunction(`(${received})().then((calls) => calls.length >= ${expected.length})`);
  assert.deepEqual([(await page.evaluate(received)).sort(), errors], [expected.sort(), []]);
});
