import { phone } from './safari-rules.js';
import { fixture } from '@open-wc/testing';
import { click } from './input.js';

export { phone };

/** The simulation tells Safari from the browser underneath by that browser's own members, which Firefox keeps. */
export const describeOnPhone = 'mozHasAudio' in HTMLVideoElement.prototype ? describe.skip : describe;

afterEach('puts the phone back', () => {
  phone.leaveFullscreen();
  phone.endCall();
  phone.forgetGesture();
});

/** Runs `act` within a real tap, and gives its result in `{ result }`. The gesture is over by then. */
export async function tap(act) {
  const button = await fixture('<button>Tap</button>');
  let result;
  button.onclick = () => (result = act());
  await click(button);
  await new Promise((resolve) => setTimeout(resolve));
  phone.forgetGesture();
  return { result };
}
