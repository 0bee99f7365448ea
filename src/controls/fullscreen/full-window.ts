// Stands in for element fullscreen where there is none. The attribute is the state: removing it leaves the full window.
import { css, type ReactiveControllerHost } from 'lit';
import { adopt } from '../../util/adopt.js';
import { isTag, windowOf } from '../../util/dom.js';
import type { Controllable } from '../controllable.js';
import { coverPage, saveScrollPositions } from './cover-page.js';

type Player = Controllable & ReactiveControllerHost;

const ATTRIBUTE = 'data-full-window';

/** As in real full screen, the page's rules for the player's box do not count. */
const styles = css`
  :host([data-full-window]) {
    position: fixed !important;
    inset: 0 !important;
    z-index: 2147483647 !important;
    box-sizing: border-box !important;
    width: 100% !important;
    min-width: 0 !important;
    max-width: none !important;
    height: 100% !important;
    min-height: 0 !important;
    max-height: none !important;
    margin: 0 !important;
    padding: env(safe-area-inset-top) env(safe-area-inset-right) env(safe-area-inset-bottom) env(safe-area-inset-left) !important;
    border: 0 !important;
    border-radius: 0 !important;
    background: #000 !important;
    transform: none !important;
    translate: none !important;
    rotate: none !important;
    scale: none !important;
    transition: none !important;
    /* These undo the browser's styles for a popover. */
    overflow: visible;
    color: inherit;
  }
`;

/** Has the player fill the window, until Escape, its button, or its removal from the page. */
export function fillWindow(media: Controllable): void {
  if (media.hasAttribute(ATTRIBUTE) || !media.isConnected) return;
  const ended = new AbortController();
  const { signal } = ended;
  const page = media.ownerDocument;
  const restoreScroll = saveScrollPositions(media);
  const tell = (target: EventTarget): boolean =>
    target.dispatchEvent(new Event('fullscreenchange', { bubbles: true, composed: true }));

  signal.addEventListener('abort', () => media.removeAttribute(ATTRIBUTE));
  coverPage(media, signal);
  adopt(media.shadowRoot!, styles);
  media.setAttribute(ATTRIBUTE, '');
  keepInline(media, signal);
  watchForEnd(media, ended);
  signal.addEventListener('abort', () => {
    tell(media);
    if (!media.isConnected) tell(page);
    // Wait until the player has its old size again, without the full-screen bar.
    void (media as Player).updateComplete.then(restoreScroll);
  });
  if (!media.matches(':focus-within')) media.focus({ preventScroll: true });
  tell(media);
}

function watchForEnd(media: Controllable, ended: AbortController): void {
  const { signal } = ended;
  const leave = (): void => ended.abort();
  const attribute = new MutationObserver(() => media.hasAttribute(ATTRIBUTE) || leave());
  attribute.observe(media, { attributeFilter: [ATTRIBUTE] });
  // Leave if the player is hidden, or the page would stay inert. Deferred, to avoid a `ResizeObserver` loop error.
  const size = new ResizeObserver(() => media.getClientRects().length || setTimeout(leave));
  size.observe(media);
  const host = media as Player;
  const controller = { hostDisconnected: leave };
  host.addController(controller);
  windowOf(media).addEventListener('keydown', (event) => takesEscape(media, event) && leave(), { signal });
  signal.addEventListener('abort', () => {
    attribute.disconnect();
    size.disconnect();
    host.removeController(controller);
  });
}

/** Whether Escape leaves the full window. A menu or dialog over the player gets it first; one around it does not. */
function takesEscape(media: Controllable, event: KeyboardEvent): boolean {
  if (event.key !== 'Escape' || event.defaultPrevented) return false;
  const nearest = event.composedPath().find((node) => node === media || isTag(node, 'dialog'));
  if (nearest && nearest !== media) return false;
  event.preventDefault();
  return true;
}

/** An iPhone would open its system player for a `<video>` without `playsinline`, which each load sets anew. */
function keepInline(media: Controllable, signal: AbortSignal): void {
  const changed = new Set<HTMLVideoElement>();
  const observer = new MutationObserver((records) => {
    for (const { target } of records) changed.delete(target as HTMLVideoElement);
    apply();
  });
  function apply(): void {
    const video = media.mediaElement;
    if (!video || video.playsInline) return;
    video.playsInline = true;
    changed.add(video);
    observer.takeRecords();
  }
  for (const root of [media, media.shadowRoot!])
    observer.observe(root, { subtree: true, attributeFilter: ['playsinline'] });
  apply();
  signal.addEventListener('abort', () => {
    observer.disconnect();
    for (const video of changed) video.playsInline = false;
  });
}
