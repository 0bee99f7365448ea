import {
  css,
  html,
  type CSSResultGroup,
  type PropertyDeclarations,
  type PropertyValues,
  type TemplateResult,
} from 'lit';
import { Playlist } from '../../controls/playlist/playlist.js';
import { controlStyles } from '../../controls/styles.js';
import { ControlElement } from '../control-element.js';
import { bringMediaKeys } from '../media-keys.js';
import { PlaylistChangeEvent } from './events.js';

const styles = css`
  :host {
    display: block;
    box-sizing: border-box;
    /* Takes a whole line in a row of controls. A flex basis would override the page's own width. */
    width: 100%;
    color: var(--media-ctrl-color, inherit);
    font: inherit;
  }

  ::slotted(a) {
    display: block;
    padding: 0.55em 0.8em;
    border-radius: 8px;
    color: inherit;
    text-decoration: none;
    overflow-wrap: anywhere;
  }

  ::slotted(a:hover) {
    background-color: color-mix(in srgb, currentColor 7%, transparent);
  }

  ::slotted(a[aria-current]) {
    background-color: color-mix(in srgb, var(--_accent) 18%, transparent);
    font-weight: 600;
  }

  ::slotted(a[data-failed]) {
    text-decoration: line-through;
  }

  /* A bar grows along the item, after a delay. Chromium ignores keyframes for slotted elements; WebKit shows it whole. */
  ::slotted(a[aria-busy]) {
    background-image: linear-gradient(to right, transparent 50%, var(--_accent) 0);
    background-position: -100% 100%;
    background-size: 200% 3px;
    background-repeat: repeat-x;
    cursor: progress;
    transition: background-position-x 30s 0.3s cubic-bezier(0, 0.7, 0.3, 1);
  }

  ::slotted([hidden]) {
    display: none;
  }
`;

/**
 * Plays its links in turn in a `<media-ctrl>`: the one set as `media`, named by `for`, or enclosing it.
 *
 * @tagname media-ctrl-playlist
 *
 * @fires {PlaylistChangeEvent} playlist-change - Another item has become the current one.
 *
 * @slot - The items, each an `<a href>`.
 */
export class MediaCtrlPlaylist extends ControlElement {
  /** @internal */
  static override styles: CSSResultGroup = [controlStyles, styles];
  /** @internal */
  static override properties: PropertyDeclarations = {
    loop: { type: Boolean, reflect: true },
    shuffle: { type: Boolean, reflect: true },
    resume: { type: Boolean, reflect: true },
  };

  /**
   * The first item follows the last.
   * @attr loop
   */
  declare loop?: boolean;

  /**
   * Plays each item once, in a random order that `previous()` retraces. With `loop`, each round has a new order.
   * @attr shuffle
   */
  declare shuffle?: boolean;

  /**
   * Begins with the item that was played or chosen last, which it keeps in `localStorage`.
   * @attr resume
   */
  declare resume?: boolean;

  readonly #playlist: Playlist = new Playlist(this._binding, this, (item) => {
    // Leaving the page ends the current item too, but the page's handler would find its own elements gone.
    if (this.isConnected) this.dispatchEvent(new PlaylistChangeEvent(this.index, item ?? null));
  });

  constructor() {
    super();
    bringMediaKeys(this._binding);
  }

  /** The place of the current item, or -1. Setting it loads that item, and plays on if playback was running. */
  get index(): number {
    return this.#playlist.index;
  }

  set index(index: number) {
    this.#playlist.index = index;
  }

  /** Goes to the next item, and plays on if playback was running. False where there is none. */
  next(): boolean {
    return this.#playlist.next();
  }

  /** The same, to the item before. */
  previous(): boolean {
    return this.#playlist.previous();
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    if (changed.has('loop') || changed.has('shuffle')) this.#playlist.tellControls();
  }

  protected override render(): TemplateResult {
    return html`<slot></slot>`;
  }
}
