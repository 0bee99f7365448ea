import {
  css,
  html,
  type CSSResultGroup,
  type PropertyDeclarations,
  type PropertyValues,
  type TemplateResult,
} from 'lit';
import type { Controllable } from '../../controls/controllable.js';
import { customStatesOf, setState } from '../../controls/custom-states.js';
import type { Metadata } from '../../player/backend.js';
import { Revision } from '../../util/revision.js';
import { ControlElement } from '../control-element.js';

export type ShownInfo = keyof Metadata;

const styles = css`
  :host {
    display: inline-block;
  }

  :host([hidden]) {
    display: none;
  }

  img {
    display: block;
    width: 100%;
    height: 100%;
    border-radius: inherit;
    object-fit: cover;
  }
`;

/**
 * The title, artist, album or cover of a `<media-ctrl>`: the one set as `media`, named by `for`, or enclosing it.
 *
 * @tagname media-ctrl-info
 *
 * @slot - Shows while the value is not known.
 *
 * @csspart text - The title, the artist or the album.
 * @csspart artwork - The cover.
 *
 * @cssstate unavailable - The value is not known.
 */
export class MediaCtrlInfo extends ControlElement {
  /** @internal */
  static override styles: CSSResultGroup = styles;
  /** @internal */
  static override properties: PropertyDeclarations = {
    show: { reflect: true, converter: { toAttribute: (show: unknown) => show || null } },
  };

  /**
   * `title`, which is the default, `artist`, `album` or `artwork`. With no artwork it shows the poster.
   * @attr show
   */
  declare show?: ShownInfo | null;

  readonly #states = customStatesOf(this.attachInternals());
  readonly #questions = new Revision();
  #metadata?: Metadata;
  #askedOf?: Controllable;

  constructor() {
    super();
    this._binding.listen(['emptied'], () => {
      this.#metadata = undefined;
    });
    this._binding.listen(['loadstart', 'loadeddata', 'suspend', 'emptied', 'propertychange'], () => void this.#ask());
  }

  protected override update(changed: PropertyValues): void {
    if (this._binding.media !== this.#askedOf) void this.#ask();
    super.update(changed);
  }

  protected override render(): TemplateResult {
    const show = this.show || 'title';
    const value = this.#metadata?.[show] || (show === 'artwork' && this._binding.media?.poster);
    setState(this.#states, 'unavailable', !value);
    if (!value) return html`<slot></slot>`;
    return show === 'artwork'
      ? html`<img part="artwork" alt="" src=${value} />`
      : html`<bdi part="text">${value}</bdi>`;
  }

  async #ask(): Promise<void> {
    const { media } = this._binding;
    this.#askedOf = media;
    this.#questions.advance();
    const isNewest = this.#questions.mark();
    // If the metadata chunk fails to load, show nothing. The next event retries.
    const metadata = await media?.getMetadata().catch(() => undefined);
    if (!isNewest()) return;
    this.#metadata = metadata;
    this.requestUpdate();
  }
}
