import { css, html, type CSSResultGroup, type PropertyDeclarations, type TemplateResult } from 'lit';
import { Lazy } from '../../controls/lazy.js';
import { controlStyles } from '../../controls/styles.js';
import type { Transcript } from '../../controls/transcript/transcript.js';
import { ControlElement } from '../control-element.js';
import { deferInteractions } from '../defer-interactions.js';

const styles = css`
  :host {
    position: relative;
    display: block;
    box-sizing: border-box;
    /* Takes a whole line in a row of controls. A flex basis would override the page's own width. */
    width: 100%;
    max-height: 20em;
    overflow-y: auto;
    color: var(--media-ctrl-color, inherit);
    font: inherit;
    -webkit-user-select: text;
    user-select: text;
  }

  [part~='line'] {
    padding: 0.3em 0.6em;
    border-radius: 6px;
    overflow-wrap: anywhere;
    cursor: pointer;
  }

  [part~='description'] {
    font-style: italic;
  }

  [part~='line']:hover {
    background: color-mix(in srgb, currentColor 7%, transparent);
  }

  [part~='line'][part~='current-line'] {
    background: color-mix(in srgb, var(--_accent) 20%, transparent);
  }

  [part~='line'][part~='locked-line'] {
    opacity: 0.6;
    cursor: not-allowed;
  }

  @media (forced-colors) {
    [part~='locked-line'] {
      color: GrayText;
    }

    [part~='current-line'] {
      text-decoration: underline;
    }
  }
`;

/**
 * The captions of a `<media-ctrl>` as text that follows playback: the one set as `media`, named by `for`, or
 * enclosing it.
 *
 * @tagname media-ctrl-transcript
 *
 * @slot previous-match-icon - Replaces the icon of that button.
 * @slot next-match-icon - Replaces the icon of that button.
 *
 * @csspart line - Each cue. A click or Enter seeks to it, and so does Space unless it was clicked.
 * @csspart current-line - A line that is being spoken.
 * @csspart description - A line from a `descriptions` track.
 * @csspart locked-line - A line beyond the lock.
 * @csspart speaker - The speaker's name, shown when the speaker changes.
 * @csspart search-bar - The row of the search, which stays at the top.
 * @csspart search - The search field.
 * @csspart search-count - The number of the current match, and the total.
 * @csspart previous-match-button - Goes to the previous match.
 * @csspart next-match-button - Goes to the next match.
 * @csspart match - Each match.
 * @csspart current-match - The current match.
 */
export class MediaCtrlTranscript extends ControlElement {
  /** @internal */
  static override styles: CSSResultGroup = [controlStyles, styles];

  /** @internal */
  static override properties: PropertyDeclarations = { search: { type: Boolean, reflect: true } };

  /**
   * Shows a search field, which ignores case and accents.
   * @attr search
   */
  declare search?: boolean;

  readonly #transcript = new Lazy<Transcript>(
    this._binding,
    async () => new (await import('../../controls/transcript/transcript.js')).Transcript(this._binding),
  );

  constructor() {
    super();
    deferInteractions(this._binding, {
      // The shortcuts work only while the transcript has the focus; it adds none to the player.
      groups: () => ({ step: this.matches(':focus-within'), volume: this.matches(':focus-within') }),
      hasGestures: () => false,
      hasMediaKeys: false,
      refuge: () => this._binding.media,
    });
  }

  protected override render(): TemplateResult {
    const transcript = this.#transcript.want();
    return html`${transcript?.renderSearch(!!this.search)}${transcript?.list}`;
  }
}
