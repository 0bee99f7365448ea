import { executeServerCommand, sendKeys, sendMouse } from '@web/test-runner-commands';

/** A point in an element, by fractions of its width and height. */
export function pointIn(element, x = 0.5, y = 0.5) {
  element.scrollIntoView({ block: 'nearest' });
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left + width * x), Math.round(top + height * y)];
}

export const click = (element, x, y) => sendMouse({ type: 'click', position: pointIn(element, x, y) });
export const hover = (element, x, y) => sendMouse({ type: 'move', position: pointIn(element, x, y) });
export const mouse = (type) => sendMouse({ type });
export const touch = (...points) => executeServerCommand('touch', points);

export async function press(...keys) {
  // The tests of full screen can leave the window of Firefox inactive, and then Space presses no button.
  if (!document.hasFocus()) await executeServerCommand('activate');
  for (const key of keys) await sendKeys({ press: key });
}

export function focused() {
  let element = document.activeElement;
  while (element.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}
