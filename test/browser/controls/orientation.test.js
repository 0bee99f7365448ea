import { expect } from '@open-wc/testing';
import { media, once, until } from '../../support/harness.js';
import { openPage } from '../../support/frame-page.js';
import { click } from '../../support/input.js';

/** A player in a page whose screen is a stand-in, as no test machine can turn its own. */
async function playerOn([width, height]) {
  const page = await openPage();
  const { window } = page;
  const calls = [];
  const orientation = Object.create({
    lock: async (type) => (type === 'refused' ? Promise.reject(new Error(type)) : void calls.push(type)),
    unlock: () => void calls.push('unlock'),
  });
  for (const [name, value] of Object.entries({ width, height, orientation }))
    Object.defineProperty(window.screen, name, { value });
  const matchMedia = window.matchMedia.bind(window);
  window.matchMedia = (query) => matchMedia(query === '(pointer: coarse)' ? 'all' : query);
  await page.run('media-ctrl');
  const element = page.add('media-ctrl', { controls: true });
  await element.load(media('clip.mp4'));
  async function enter() {
    const { frameElement } = window;
    window.addEventListener('click', (event) => (event.preventDefault(), element.requestFullscreen()), { once: true });
    await Promise.all([once(element, 'fullscreenchange'), click(frameElement, 0.95, 0.95)]);
    // The test's own import ends after the player's.
    const entry = await (await fetch('/dist/media-ctrl.js')).text();
    const { src } = window.document.querySelector('script[src*=media-ctrl]');
    await window.eval(`import("${new URL(`chunks/${/orientation-[\w-]{7}/.exec(entry)[0]}.js`, src)}")`);
    await new Promise((resolve) => setTimeout(resolve));
  }
  const leave = () => Promise.all([once(element, 'fullscreenchange'), window.document.exitFullscreen()]);
  return { element, calls, enter, leave, orientation };
}

describe('full screen on a phone', () => {
  afterEach(() => document.fullscreenElement && document.exitFullscreen());

  it('turns to the shape of each video, and unlocks at its end', async () => {
    const { element, calls, enter, leave, orientation } = await playerOn([390, 844]);
    await orientation.lock('refused').catch(() => {});
    await enter();
    await element.load(media('rotated.mp4'));
    await until(() => calls.length === 2);
    await leave();
    await until(() => calls.length === 3);
    expect(calls).to.eql(['landscape', 'portrait', 'unlock']);
  });

  it('leaves a lock of the page’s alone', async () => {
    const { element, calls, enter, leave, orientation } = await playerOn([390, 844]);
    element.addEventListener('fullscreenchange', () => orientation.lock('portrait-primary'), { once: true });
    await enter();
    await leave();
    expect(calls).to.eql(['portrait-primary']);
  });

  it('does not turn a tablet', async () => {
    const { calls, enter } = await playerOn([820, 1180]);
    await enter();
    expect(calls).to.eql([]);
  });
});
