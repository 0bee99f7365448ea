import { LitElement } from 'lit';
import { flag, REFLECTIONS, writeAttribute } from './reflections.js';

/** The attributes of `<media-ctrl>`. As on `<video>`, they hold the values, so both sides agree at every moment. */
export class MediaCtrlAttributes extends LitElement {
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
   * Where the timeline's previews come from: the address of a WebVTT storyboard, `none`, or if empty the media itself.
   * @attr thumbnails
   */
  declare thumbnails: string;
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
   * Keeps volume, mute, speed and the choice of captions in `localStorage`. A value names a group of players.
   * @attr remember
   */
  declare remember: boolean | string;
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
  /**
   * How long a live stream that has dropped out is tried again, in ms. The default is 5 minutes.
   * @attr live-patience
   */
  declare livePatience: number;

  /** Configuration for the engines, by the name of the backend, such as `{ hls: { maxBufferLength: 10 } }`. */
  declare backendConfig?: Record<string, object> | null;

  static override get observedAttributes(): string[] {
    const reflected = REFLECTIONS.map(({ attribute }) => attribute);
    return [...super.observedAttributes, ...reflected, 'muted', 'no-autoresize', 'mc_no_autoresize'];
  }

  // Lit's own reflection would write the attribute only at the next update.
  static {
    for (const { property, attribute, converter } of REFLECTIONS) {
      Object.defineProperty(this.prototype, property, {
        configurable: true,
        get(this: Element) {
          return converter.read(this.getAttribute(attribute));
        },
        set(this: Element, value: unknown) {
          writeAttribute(this, attribute, converter.write(value));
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
    this.removeAttribute('mc_no_autoresize');
    writeAttribute(this, 'no-autoresize', flag.write(value));
  }

  override connectedCallback(): void {
    this.#adoptEarlyProperties();
    super.connectedCallback();
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    // So a subclass finds these among the changed properties too.
    const reflection = REFLECTIONS.find(({ attribute }) => attribute === name);
    if (reflection) this.requestUpdate(reflection.property, reflection.converter.read(old));
    this.requestUpdate();
  }

  /** A property that was set before the element was defined hides the accessor of the same name. */
  #adoptEarlyProperties(): void {
    for (const [name, value] of Object.entries(this)) {
      if (!(name in Object.getPrototypeOf(this))) continue;
      Reflect.deleteProperty(this, name);
      Reflect.set(this, name, value);
    }
  }
}
