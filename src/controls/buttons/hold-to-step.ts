import type { MediaCtrl } from '../../elements/media-ctrl/media-ctrl.js';

const FIRST_REPEAT_MS = 400;
const REPEAT_MS = 50;

/** Steps again and again while the pointer stays down on a button. The click that follows such a hold is dropped. */
export function holdToStep(button: Element, media: MediaCtrl, frames: number): void {
  const held = new AbortController();
  let repeated = false;
  const repeat = async (): Promise<void> => {
    // The press may have ended before this code arrived.
    if (!button.matches(':active')) return held.abort();
    repeated = true;
    if ((await media.step(frames)) && !held.signal.aborted) timer = setTimeout(() => void repeat(), REPEAT_MS);
  };
  let timer = setTimeout(() => void repeat(), FIRST_REPEAT_MS);
  const release = (event: Event): void => {
    if (repeated && event.type === 'click') event.stopPropagation();
    clearTimeout(timer);
    held.abort();
  };
  for (const type of ['click', 'pointerleave', 'pointercancel']) {
    button.addEventListener(type, release, held);
  }
}
