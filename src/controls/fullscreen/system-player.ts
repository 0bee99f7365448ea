import { canFillWindow, inlineOnlyContent, type SystemVideo } from '../commands.js';
import type { Controllable } from '../controllable.js';
import { fillWindow } from './full-window.js';

const ANY_CHANGE = { subtree: true, childList: true, attributes: true, characterData: true };

const shownContent = (media: Element): Element[] =>
  inlineOnlyContent(media)
    .flatMap((element) => [element, ...element.querySelectorAll('*')])
    .filter((element) => element.getBoundingClientRect().height > 0);

/**
 * Leaves an iPhone's system player and fills the window when something appears that it cannot show, such as a quiz or a
 * playlist's image. With `hadContent`, content that was already showing is ignored.
 */
export function leaveForInlineContent(media: Controllable, video: SystemVideo, hadContent: boolean): void {
  if (video.webkitPresentationMode !== 'fullscreen' || media.ownerDocument.fullscreenEnabled) return;
  const ended = new AbortController();
  const { signal } = ended;
  const known = new Set(hadContent ? shownContent(media) : []);

  function leave(): void {
    ended.abort();
    // The viewer may have gone on to picture-in-picture.
    if (video.webkitPresentationMode !== 'fullscreen') return;
    video.webkitExitFullscreen?.();
    if (canFillWindow(media)) fillWindow(media);
  }

  const checkContent = (): void => void (shownContent(media).every((element) => known.has(element)) || leave());
  // Only after a load: the `<video>` is also empty for a moment while one backend gives way to another.
  const checkFrames = (): void => void (media.videoWidth && !video.videoWidth && leave());

  const observer = new MutationObserver(checkContent);
  for (const root of [media, media.shadowRoot!]) observer.observe(root, ANY_CHANGE);
  signal.addEventListener('abort', () => observer.disconnect());
  // Poll too: a style from outside the player may reveal the content without a mutation.
  for (const type of ['timeupdate', 'pause']) media.addEventListener(type, checkContent, { signal });
  media.addEventListener('loadeddata', checkFrames, { signal });
  video.addEventListener('webkitendfullscreen', () => ended.abort(), { signal });
  checkContent();
  checkFrames();
}
