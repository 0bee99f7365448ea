import { css } from 'lit';
import { adopt } from '../../util/adopt.js';
import type { HostSheet } from './host-sheet.js';
import type { Host } from './host.js';
import type { Size } from './size.js';

const PLACEMENT = ['vertical-align', 'float', 'margin', 'border', 'padding', 'box-sizing', 'min-width', 'max-height'];
const POSITION = ['position', 'inset', 'z-index'];

const styles = css`
  /* The player has taken over the size and the place that the page gave it. */
  .frame [name='media']:not([hidden])::slotted(*) {
    position: absolute !important;
    inset: 0 !important;
    width: 100% !important;
    height: 100% !important;
    max-width: none !important;
    max-height: none !important;
    min-width: 0 !important;
    margin: 0 !important;
    border: 0 !important;
    padding: 0 !important;
    object-fit: var(--media-ctrl-fit, contain);
  }
`;

const isOutOfFlow = ({ position }: CSSStyleDeclaration): boolean => position === 'absolute' || position === 'fixed';
const toPixels = (length: string): number => (length.endsWith('px') ? parseFloat(length) : NaN);

/** Gives the player the exact size and position that the element in its `media` slot had. */
export class SlottedLayout {
  readonly #host: Host;
  readonly #element: HTMLVideoElement;
  readonly #sheet: HostSheet;
  /** The element's size before the take-over. */
  readonly #firstBox?: Size;
  #hasFollowed = false;
  /** Its `height` and `max-height` in px, if the page left its width automatic. */
  #heights = { stated: NaN, most: NaN };

  constructor(host: Host, element: HTMLVideoElement, sheet: HostSheet) {
    this.#host = host;
    this.#element = element;
    this.#sheet = sheet;
    if (element.offsetHeight) this.#firstBox = { width: element.offsetWidth, height: element.offsetHeight };
  }

  /** The video size before a backend has opened it: 0 × 0 for audio only. */
  get videoSize(): Size | undefined {
    const element = this.#element;
    if (element.localName === 'audio') return { width: 0, height: 0 };
    return element.videoWidth ? { width: element.videoWidth, height: element.videoHeight } : this.#firstBox;
  }

  /** By how much a video of this height is scaled in the element. */
  scaleFor(height: number): number {
    const { stated, most } = this.#heights;
    return Math.min(stated || height, most || Infinity) / height;
  }

  /** Copies the layout once, after the player has rendered in a page. */
  follow(): void {
    const root = this.#host.shadowRoot;
    if (this.#hasFollowed || !root || !this.#host.isConnected) return;
    this.#hasFollowed = true;
    adopt(root, styles);
    // Clear the old declarations, which would affect the measurement.
    this.#sheet.set('');
    this.#sheet.set(this.#declarationsOf(this.#element, root));
  }

  #declarationsOf(element: Element, root: ShadowRoot): string {
    const slot = root.querySelector<HTMLElement>('[name=media]')!;
    const { hidden } = slot;
    // Computed style gives the specified size, such as `100%`, only for an element that is not rendered.
    slot.hidden = true;
    const style = getComputedStyle(element);
    const sizes = this.#statedSizes(element, style);
    const names = [...PLACEMENT, ...(isOutOfFlow(style) ? POSITION : []), ...sizes];
    if (!sizes.includes('width')) this.#heights = { stated: toPixels(style.height), most: toPixels(style.maxHeight) };
    const declarations = names.map((name) => `${name}:${style.getPropertyValue(name)}`);
    if (style.display === 'block') declarations.push('display:grid');
    slot.hidden = hidden;
    return declarations.join(';');
  }

  #statedSizes(element: Element, style: CSSStyleDeclaration): string[] {
    const host = this.#host;
    if (host.width || host.height) return [];
    const { width, height, maxWidth, aspectRatio } = style;
    // If the page changed the player's `display`, a percentage referred to the player, not to its parent.
    const wasInline = isOutOfFlow(style) || getComputedStyle(host).display === 'inline-grid';
    const isFlexItem = !!host.parentElement && getComputedStyle(host.parentElement).display.endsWith('flex');
    const isStated = {
      width: width !== 'auto' && (wasInline || !isFlexItem || !!toPixels(width)),
      // Ignore the height of an `<audio>`, which is too small for our bar.
      height: height !== 'auto' && (wasInline || !!toPixels(height)) && element.localName !== 'audio',
      'max-width': maxWidth !== 'none',
      'aspect-ratio': !aspectRatio.startsWith('auto'),
    };
    return Object.entries(isStated).flatMap(([name, stated]) => (stated ? [name] : []));
  }
}
