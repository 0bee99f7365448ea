// Takes the README's picture of the demo page. Build first.
import puppeteer from 'puppeteer-core';
import { chromeOptions } from './browsers.mjs';
import { serveDemo } from './demo-server.mjs';

const { server, address } = await serveDemo(0);
const browser = await puppeteer.launch(await chromeOptions());
const page = await browser.newPage();
await page.setViewport({ width: 1240, height: 860 });
await page.goto(address);
await page.$eval('media-ctrl', (player) => player.play().then(() => player.seek(100, 'end')));
await page.waitForSelector('#question', { visible: true });
await page.screenshot({ path: 'docs/demo.png' });
await browser.close();
server.close();
