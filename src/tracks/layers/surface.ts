import { css } from 'lit';
import { adopt } from '../../util/adopt.js';
import type { LayerContext } from './layer.js';

const styles = css`
  .layer {
    /* The page's text styles must not reach the subtitles. */
    all: initial;
    position: absolute;
    inset: 0;
    margin: auto;
    contain: strict;
    direction: ltr;
    visibility: inherit;
    pointer-events: none;
    user-select: none;
    forced-color-adjust: none;
  }

  /* Dialogue moves clear of a bar over the video, as cues do. Signs keep their place. */
  .frame:has(> :is(:state(overlay):not(:state(idle)))) .layer .at-bottom {
    translate: 0 min(0px, var(--_letterbox) - var(--_bar-height));
  }
`;

/** A layer's element, which covers the video without its letterbox bars. */
export class Surface {
  readonly element = document.createElement('div');
  width = 0;
  height = 0;
  readonly #host: LayerContext['host'];
  readonly #observer: ResizeObserver;
  #area = { width: 0, height: 0 };

  constructor({ host, redraw }: LayerContext) {
    this.#host = host;
    const media = host.shadowRoot!.querySelector('[part=media]')!;
    adopt(media, styles);
    this.element.className = 'layer';
    this.element.dataset.inlineOnly = '';
    media.append(this.element);
    this.#observer = new ResizeObserver((entries) => {
      this.#area = entries.at(-1)!.contentRect;
      redraw();
    });
    this.#observer.observe(media);
  }

  /** Fits the element to the video, or to the player if the video is cropped. Returns whether the size has changed. */
  fit(): boolean {
    const { videoWidth, videoHeight } = this.#host;
    const area = this.#area;
    const fit = getComputedStyle(this.element).getPropertyValue('--media-ctrl-fit').trim() || 'contain';
    const scale = Math.min(area.width / videoWidth, area.height / videoHeight, fit === 'scale-down' ? 1 : Infinity);
    const isLetterboxed = fit === 'contain' || fit === 'scale-down';
    const { width, height } = isLetterboxed ? { width: videoWidth * scale, height: videoHeight * scale } : area;
    const { style } = this.element;
    style.setProperty('--_letterbox', `${(area.height - height) / 2}px`);
    if (width === this.width && height === this.height) return false;
    Object.assign(this, { width, height });
    Object.assign(style, { width: `${width}px`, height: `${height}px` });
    return true;
  }

  remove(): void {
    this.#observer.disconnect();
    this.element.remove();
  }
}
