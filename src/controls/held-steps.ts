import { delay } from '../util/delay.js';
import type { Controllable } from './controllable.js';

const FIRST_REPEAT_MS = 400;
/** The longest wait between steps, for media with very long frames. */
const LONGEST_FRAME_MS = 500;
/** A key that has not repeated for this long counts as released: its `keyup` may have gone elsewhere. */
const KEY_SILENCE_MS = 600;

/** Steps at the media's frame rate, or as fast as frames decode if that is slower, while `isHeld`. */
async function run(media: Controllable, frames: number, isHeld: () => boolean): Promise<void> {
  let due = performance.now();
  while (isHeld()) {
    const from = media.currentTime;
    if (!(await media.step(frames))) return;
    const length = Math.min(Math.abs(media.currentTime - from) * 1000, LONGEST_FRAME_MS);
    // Don't speed up to recover lost time.
    due = Math.max(due + length, performance.now());
    await delay(due - performance.now());
  }
}

/** Steps while the pointer stays down on a button. The click that follows such a hold is dropped. */
export function stepWhilePressed(button: Element, media: Controllable, frames: number): void {
  const held = new AbortController();
  const { signal } = held;
  let hasRepeated = false;
  const timer = setTimeout(() => {
    // The press may have ended before this code arrived.
    if (!button.matches(':active')) return release();
    hasRepeated = true;
    void run(media, frames, () => !signal.aborted);
  }, FIRST_REPEAT_MS);

  function release(): void {
    clearTimeout(timer);
    held.abort();
  }

  function onClick(event: Event): void {
    if (hasRepeated) event.stopImmediatePropagation();
    release();
  }

  // Capturing comes before the button's own listener.
  button.addEventListener('click', onClick, { signal, capture: true });
  button.addEventListener('pointerleave', release, { signal });
  button.addEventListener('pointercancel', release, { signal });
  // A long touch would open the context menu, and end the press.
  button.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
}

const heldKeys = new WeakMap<Controllable, { frames: number; repeatedAt: number }>();

/** Call on each key repeat. Steps at the media's frame rate, whatever the keyboard's repeat rate. */
export async function stepWhileKeyRepeats(media: Controllable, frames: number, released: AbortSignal): Promise<void> {
  const running = heldKeys.get(media);
  if (running?.frames === frames) {
    running.repeatedAt = performance.now();
    return;
  }
  const hold = { frames, repeatedAt: performance.now() };
  const isNewest = (): boolean => heldKeys.get(media) === hold;
  heldKeys.set(media, hold);
  await run(
    media,
    frames,
    () => isNewest() && !released.aborted && performance.now() - hold.repeatedAt < KEY_SILENCE_MS,
  );
  if (isNewest()) heldKeys.delete(media);
}
