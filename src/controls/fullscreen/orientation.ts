import { isFullscreen } from '../commands.js';
import type { Controllable } from '../controllable.js';
import { pageLock, type Orientation } from './page-lock.js';

/** A screen whose shorter side is at least this long is a tablet's, which shows a video well either way up. */
const TABLET_PIXELS = 600;

const isPagesLock = async (): Promise<boolean> =>
  (await pageLock.request?.then(
    () => true,
    () => false,
  )) ?? false;

/** Locks a phone's orientation to match the video until full screen ends, unless the page has its own lock. */
export function lockOrientation(media: Controllable): void {
  const orientation = screen.orientation as Orientation | undefined;
  const isPhone = Math.min(screen.width, screen.height) < TABLET_PIXELS;
  if (!orientation?.lock || !isPhone || !isFullscreen(media)) return;
  // Use the prototype's methods, which `page-lock.ts` does not record as the page's calls.
  const browser = Object.getPrototypeOf(orientation) as Required<Orientation>;
  const ended = new AbortController();
  const { signal } = ended;
  let locked: string | undefined;

  async function update(): Promise<void> {
    if (!isFullscreen(media)) ended.abort();
    if (await isPagesLock()) return;
    const { videoWidth, videoHeight, readyState } = media;
    // Between two items of a playlist the screen stays as it is.
    if (!readyState && !signal.aborted) return;
    const shape = videoWidth > videoHeight ? 'landscape' : 'portrait';
    const wanted = signal.aborted || videoWidth === videoHeight ? undefined : shape;
    if (wanted === locked) return;
    locked = wanted;
    if (wanted) await browser.lock.call(orientation, wanted);
    else browser.unlock.call(orientation);
  }

  function follow(): void {
    update().catch(() => {
      // The browser does not allow it, as in a sandboxed iframe, or a newer lock has come.
    });
  }

  for (const type of ['resize', 'fullscreenchange']) media.addEventListener(type, follow, { signal });
  // When a player in full screen is removed, only the document gets the event.
  media.ownerDocument.addEventListener('fullscreenchange', follow, { signal });
  follow();
}
