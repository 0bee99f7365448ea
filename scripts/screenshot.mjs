// Takes the README's picture: the demo page's player on a stepped frame, with markers, a lock and a preview. Build first.
import puppeteer from 'puppeteer-core';
import { chromeOptions } from './browsers.mjs';
import { serveDemo } from './demo-server.mjs';

const { server, address } = await serveDemo(0);
const browser = await puppeteer.launch(await chromeOptions());
const page = await browser.newPage();
await page.setViewport({ width: 560, height: 800, deviceScaleFactor: 1.4 });
await page.goto(address);
await page.waitForSelector('#strip button:nth-child(8)');
const player = await page.$('media-ctrl');
await player.evaluate(async (player) => {
  player.markers = [
    { time: 1000, end: 2000, label: 'Afternoon' },
    { time: 6500, label: 'Quiz' },
  ];
  player.lockedFrom = 6500;
  await player.play();
  await player.seekFrame(60);
});
const { x, y, width, height } = await (await page.$('media-ctrl >>> [part~=timeline]')).boundingBox();
await page.mouse.move(x + width * 0.58, y + height / 2, { steps: 5 });
await page.waitForNetworkIdle({ idleTime: 1500 });
await page.screenshot({ path: 'docs/demo.png', clip: await player.boundingBox(), captureBeyondViewport: false });
await browser.close();
server.close();
