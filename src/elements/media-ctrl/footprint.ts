import type { ReactiveController } from 'lit';
import type { MediaCtrlAttributes } from './attributes.js';
import type { MediaSlot } from './media-slot.js';
import type { Size } from './size.js';

const PLACEMENT = ['vertical-align', 'margin', 'max-height'];

/** Has the player take the very place on the page that the element in its `media` slot had. */
export class Footprint implements ReactiveController {
  readonly #host: MediaCtrlAttributes;
  readonly #slot: MediaSlot;
  /** The element's box as the viewer has seen it, before the player was defined. */
  readonly #firstBox?: Size;
  #followed?: Element;
  #sheet?: CSSStyleSheet;

  constructor(host: MediaCtrlAttributes, slot: MediaSlot) {
    this.#host = host;
    this.#slot = slot;
    const element = host.querySelector<HTMLElement>(':scope > [slot=media]');
    if (element?.offsetHeight) this.#firstBox = { width: element.offsetWidth, height: element.offsetHeight };
    host.addController(this);
  }

  /** What is known of the picture before a backend has opened it: 0 × 0 for sound alone. */
  get pictureSize(): Size | undefined {
    const element = this.#slot.slotted?.element;
    if (!element) return undefined;
    if (element.localName === 'audio') return { width: 0, height: 0 };
    return element.videoWidth ? { width: element.videoWidth, height: element.videoHeight } : this.#firstBox;
  }

  hostUpdated(): void {
    const element = this.#slot.slotted?.element;
    const root = this.#host.shadowRoot;
    if (element === this.#followed || !root || !this.#host.isConnected) return;
    this.#followed = element;
    this.#sheet ??= new CSSStyleSheet();
    // As a rule for `:host`, it gives way to any rule of the page's for the player.
    this.#sheet.replaceSync(element ? `:host{${this.#declarationsOf(element, root)}}` : '');
    if (!root.adoptedStyleSheets.includes(this.#sheet)) root.adoptedStyleSheets.push(this.#sheet);
  }

  #declarationsOf(element: Element, root: ShadowRoot): string {
    const slot = root.querySelector<HTMLElement>('[name=media]')!;
    const { hidden } = slot;
    // Only an element that is not drawn tells its size as the page gave it, such as `100%`.
    slot.hidden = true;
    const style = getComputedStyle(element);
    const names = [...PLACEMENT, ...this.#statedSizes(element, style)];
    const declarations = names.map((name) => `${name}:${style.getPropertyValue(name)}`);
    if (style.display === 'block') declarations.push('display:grid');
    slot.hidden = hidden;
    return declarations.join(';');
  }

  #statedSizes(element: Element, { width, height, maxWidth, aspectRatio }: CSSStyleDeclaration): string[] {
    if (this.#host.width || this.#host.height) return [];
    const isStated = {
      width: width !== 'auto',
      // A share of the height is one of the player's own, and the bar needs more than an `<audio>` has.
      height: height.endsWith('px') && element.localName !== 'audio',
      'max-width': maxWidth !== 'none',
      'aspect-ratio': !aspectRatio.startsWith('auto'),
    };
    return Object.entries(isStated).flatMap(([name, stated]) => (stated ? [name] : []));
  }
}
