import { listHeaders } from '../../io/access.js';
import { qualitySourcesIn } from '../../util/quality-sources.js';
import { savesData } from '../../util/save-data.js';
import type { Controllable } from '../controllable.js';

/** The next item is fetched when this much of the present one is left. */
const AHEAD_SECONDS = 20;

/** The URL that the player will try first. */
function firstUrlOf(item: HTMLAnchorElement, preference: unknown): string {
  const sources = qualitySourcesIn(item);
  const linked = sources.find(({ src }) => src === item.href);
  return (sources.find(({ quality }) => quality === preference) ?? linked ?? sources[0])?.src ?? item.href;
}

/** Preloads the start of the next item. A media element needs no CORS for that, and the browser reuses the data. */
export class Preloader {
  #element?: HTMLVideoElement;

  follow(media: Controllable, next: () => HTMLAnchorElement | undefined): void {
    if (media.paused || !(media.duration - media.currentTime < AHEAD_SECONDS * media.playbackRate)) return;
    const item = next();
    const url = item && firstUrlOf(item, media.preferences.quality);
    if (!url || url === this.#element?.src || url === media.currentSrc || savesData()) return;
    this.release();
    // It could neither send the page's headers nor go through its proxy.
    if (listHeaders(media.headers).length || media.proxy) return;
    const { crossOrigin } = media;
    this.#element = Object.assign(document.createElement('video'), {
      preload: 'metadata',
      muted: true,
      crossOrigin,
      src: url,
    });
  }

  release(): void {
    this.#element?.removeAttribute('src');
    this.#element?.load();
    this.#element = undefined;
  }
}
