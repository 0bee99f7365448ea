import { executeServerCommand, sendKeys, sendMouse } from '@web/test-runner-commands';
import { engine } from './harness.js';

// Input that comes before the code for it is handled a moment later. With that code at hand, a test can look at once.
const entry = await (await fetch('/dist/media-ctrl.js')).text();
await import(`/dist/chunks/${/start-interactions-[\w-]{7}/.exec(entry)[0]}.js`);

/** A point in an element, by fractions of its width and height. */
export function pointIn(element, x = 0.5, y = 0.5) {
  element.scrollIntoView({ block: 'nearest' });
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left + width * x), Math.round(top + height * y)];
}

/** The tests of full screen can leave the window of Firefox inactive. It then refuses full screen, and Space presses no button. */
async function activate() {
  if (!document.hasFocus()) await executeServerCommand('activate');
}

export async function click(element, x, y) {
  await activate();
  await sendMouse({ type: 'click', position: pointIn(element, x, y) });
}

export async function doubleClick(element, x, y) {
  await activate();
  await executeServerCommand('double-click', pointIn(element, x, y));
}

export const hover = (element, x, y) => sendMouse({ type: 'move', position: pointIn(element, x, y) });
export const mouse = (type) => sendMouse({ type });
export const touch = (...points) => executeServerCommand('touch', points);
export const taps = (...points) => executeServerCommand('taps', points);

/** Gives the tests of a `describe` a coarse pointer. Only Chromium can be told to pretend. */
export function useTouchScreen() {
  before(async function () {
    if (engine !== 'chromium') this.skip();
    await executeServerCommand('touch-screen', { enabled: true });
    while (!matchMedia('(pointer: coarse)').matches) await new Promise(requestAnimationFrame);
  });
  after(() => engine !== 'chromium' || executeServerCommand('touch-screen', { enabled: false }));
}

export async function press(...keys) {
  await activate();
  for (const key of keys) await sendKeys({ press: key });
}

export function focused() {
  let element = document.activeElement;
  while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}
