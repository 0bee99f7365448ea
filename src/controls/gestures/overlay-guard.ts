import { isPagesOverlay } from './picture.js';

/** After a skip, each further tap within this time belongs to the same gesture. */
export const RUN_OF_TAPS_MS = 700;
/** Taps this close together are aimed at one spot, as in Android's double tap. */
const SAME_SPOT_PX = 100;

const guards = new WeakMap<HTMLElement, OverlayGuard>();

export function guardOverlay(media: HTMLElement): OverlayGuard {
  if (!guards.has(media)) guards.set(media, new OverlayGuard(media));
  return guards.get(media)!;
}

/**
 * A key, click or tap may run into the lock, and the page then shows a quiz in the `overlay` slot. This keeps the rest of
 * that same input from answering it.
 */
class OverlayGuard {
  readonly #media: HTMLElement;
  #didSpaceBeginOnOverlay = false;
  #didClicksBeginOnOverlay = true;
  /** The last tap of a skip gesture. */
  #lastTap?: MouseEvent;

  constructor(media: HTMLElement) {
    this.#media = media;
    media.addEventListener('keydown', (event) => this.#onKey(event), true);
    media.addEventListener('keyup', (event) => this.#onKey(event), true);
    media.addEventListener('click', (event) => this.#onClick(event), true);
  }

  noteSkip(tap: MouseEvent): void {
    this.#lastTap = tap;
  }

  /** The repeats and the keyup of Space would press a button that has taken the focus since the keydown. */
  #onKey(event: KeyboardEvent): void {
    if (event.key !== ' ') return;
    const isOnOverlay = isPagesOverlay(event.composedPath(), this.#media);
    if (event.type === 'keydown' && !event.repeat) this.#didSpaceBeginOnOverlay = isOnOverlay;
    else if (isOnOverlay && !this.#didSpaceBeginOnOverlay) event.preventDefault();
    if (event.type === 'keyup') this.#didSpaceBeginOnOverlay = false;
  }

  #onClick(event: MouseEvent): void {
    // A click with `detail` 0 comes from a key or a script.
    if (!event.detail) return;
    const isOnOverlay = isPagesOverlay(event.composedPath(), this.#media);
    const isInRun = this.#continuesRun(event);
    this.#lastTap = isInRun ? event : undefined;
    if (event.detail === 1) this.#didClicksBeginOnOverlay = isOnOverlay;
    if (!isOnOverlay || (this.#didClicksBeginOnOverlay && !isInRun)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  #continuesRun({ timeStamp, clientX, clientY }: MouseEvent): boolean {
    const last = this.#lastTap;
    if (!last || timeStamp - last.timeStamp > RUN_OF_TAPS_MS) return false;
    return Math.hypot(clientX - last.clientX, clientY - last.clientY) <= SAME_SPOT_PX;
  }
}
