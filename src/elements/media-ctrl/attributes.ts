import { ReactiveElement } from '@lit/reactive-element';
import { parseControlTokens, toControlsAttribute } from '../../controls/control-tokens.js';
import { setAttributes } from '../dom.js';

/** From attribute to property, and back. Writing `null` removes the attribute, and `undefined` leaves it. */
type Converter = readonly [(attribute: string | null) => unknown, (value: unknown) => string | null | undefined];

// Frameworks unset a binding with any of these.
export const isUnset = (value: unknown): boolean => value === null || value === undefined || value === false;

const text = (unset: string | null): Converter => [
  (attribute): unknown => attribute ?? unset,
  (value): string | null => (isUnset(value) ? null : String(value)),
];
const flag: Converter = [(attribute): unknown => attribute !== null, (value) => (value || value === '' ? '' : null)];
const amount = (unset: number | null): Converter => {
  const isAmount = (value: unknown): boolean => /^\s*\d*\.?\d+(px|%)?\s*$/.test(value as string);
  return [
    (attribute): unknown => (isAmount(attribute) ? parseFloat(attribute!) : unset),
    (value) => (isUnset(value) || value === '' ? null : isAmount(value) ? String(value) : undefined),
  ];
};
const controls: Converter = [
  (attribute): unknown => {
    const { step, volume } = parseControlTokens(attribute);
    return (step || volume) && (attribute || true);
  },
  toControlsAttribute,
];

const REFLECTED: Record<string, readonly [Converter, attribute?: string]> = {
  src: [text('')],
  type: [text('')],
  backend: [text('')],
  proxy: [text('')],
  poster: [text('')],
  preload: [text('metadata')],
  crossOrigin: [text(null)],
  autoplay: [flag],
  loop: [flag],
  playsInline: [flag],
  controls: [controls],
  width: [amount(0)],
  height: [amount(0)],
  startPosition: [amount(0), 'start-position'],
  stopPosition: [amount(null), 'stop-position'],
};

/** The attributes of `<media-ctrl>`. As on `<video>`, they hold the values, so both sides agree at every moment. */
export class MediaCtrlAttributes extends ReactiveElement {
  /**
   * The address to load.
   * @attr src
   */
  declare src: string;
  /**
   * The MIME type of `src`, as a hint.
   * @attr type
   */
  declare type: string;
  /**
   * Backend names, space-separated, tried in that order and no others. Empty means automatic.
   * @attr backend
   */
  declare backend: string;
  /**
   * An HTTP relay: a URL whose `{url}` is replaced by the encoded address.
   * @attr proxy
   */
  declare proxy: string;
  /**
   * An image to show until the first play or seek, and for as long as sound alone plays.
   * @attr poster
   */
  declare poster: string;
  /**
   * As on `<video>`. With `none`, `src` waits for `play()` or `load()`.
   * @attr preload
   */
  declare preload: string;
  /**
   * As on `<video>`.
   * @attr crossorigin
   */
  declare crossOrigin: string | null;
  /**
   * Plays when loaded, if the browser allows it.
   * @attr autoplay
   */
  declare autoplay: boolean;
  /**
   * Starts over in place of finishing.
   * @attr loop
   */
  declare loop: boolean;
  /**
   * As on `<video>`.
   * @attr playsinline
   */
  declare playsInline: boolean;
  /**
   * Shows the bar. The tokens `step` and `volume` pick its groups, `overlay` lays it over the picture, `none` hides it.
   * @attr controls
   */
  declare controls: boolean | string;
  /**
   * The width of the box in CSS pixels, or 0.
   * @attr width
   */
  declare width: number;
  /**
   * The height of the box in CSS pixels, bar included, or 0.
   * @attr height
   */
  declare height: number;
  /**
   * Where playback begins and rewinds to, in ms.
   * @attr start-position
   */
  declare startPosition: number;
  /**
   * Where the stop sequence runs, in ms.
   * @attr stop-position
   */
  declare stopPosition: number | null;

  /** Configuration for the engines, by the name of the backend, such as `{ hls: { maxBufferLength: 10 } }`. */
  declare backendConfig?: Record<string, object> | null;

  static override get observedAttributes(): string[] {
    const reflected = Object.entries(REFLECTED).map(([name, [, attribute]]) => attribute ?? name.toLowerCase());
    return [...super.observedAttributes, ...reflected, 'muted', 'no-autoresize', 'mc_no_autoresize'];
  }

  static {
    for (const [name, [[read, write], attribute = name]] of Object.entries(REFLECTED)) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: Element) {
          return read(this.getAttribute(attribute));
        },
        set(this: Element, value: unknown) {
          const written = write(value);
          if (written === null) this.removeAttribute(attribute);
          else if (written !== undefined) this.setAttribute(attribute, written);
        },
      });
    }
  }

  /**
   * Keeps a load from changing the box. The attribute is also spelled `MC_NO_AUTORESIZE`.
   * @attr no-autoresize
   */
  get noAutoresize(): boolean {
    // Vue writes `false` as text to an attribute that has no property of the same spelling.
    return (this.getAttribute('no-autoresize') ?? this.getAttribute('mc_no_autoresize') ?? 'false') !== 'false';
  }

  set noAutoresize(value: boolean) {
    setAttributes(this, { mc_no_autoresize: null, 'no-autoresize': flag[1](value) });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // A property that was set before the element was defined hides the accessor of the same name.
    for (const [name, value] of Object.entries(this)) {
      if (name in Object.getPrototypeOf(this) && Reflect.deleteProperty(this, name)) Reflect.set(this, name, value);
    }
  }
}
