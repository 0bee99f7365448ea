import { css, html, nothing, type CSSResultGroup, type PropertyDeclarations, type TemplateResult } from 'lit';
import type { DirectiveResult } from 'lit/directive.js';
import { ACTIONS, type ActionName } from '../../controls/buttons/actions.js';
import { renderButton } from '../../controls/buttons/buttons.js';
import { buttonStyles } from '../../controls/buttons/styles.js';
import { liveButton } from '../../controls/live/live.js';
import { Settings } from '../../controls/menu/settings.js';
import { renderShuffleButton, renderTrackButton } from '../../controls/playlist/track-button.js';
import { controlStyles } from '../../controls/styles.js';
import { SingleControl, singleControlStyles } from '../single-control.js';

export type ButtonAction = ActionName | 'settings' | 'live' | 'next' | 'previous' | 'shuffle';

const ACTION_NAMES = [...Object.keys(ACTIONS), 'settings', 'live', 'next', 'previous', 'shuffle'];
const DEFAULT_SLOT = '';

const styles = css`
  :host {
    flex: none;
  }

  /* It fills a tag that the page has made larger, and grows with text in place of the icon. */
  [part~='button'] {
    flex: 1;
    align-self: stretch;
    width: auto;
    min-width: var(--_size);
    height: auto;
    min-height: var(--_size);
    grid-auto-flow: column;
    gap: 0.4em;
    align-items: center;
  }

  [part~='button'] svg {
    width: calc(var(--_size) * 0.6);
  }
`;

/**
 * One button for a `<media-ctrl>`: the one set as `media`, named by `for`, or enclosing it.
 *
 * @tagname media-ctrl-button
 *
 * @slot - Replaces the icon. The bar's icon slots, such as `play-icon` and `pause-icon`, replace it for one state.
 *
 * @csspart button - The button. It also has the part that it has in the bar, such as `play-button`.
 * @csspart tooltip - The name and the key of the button.
 * @csspart feedback - The value that a key has changed, for audio-only media.
 * @csspart menu - The menu of the `settings` button.
 * @csspart menu-heading - The name of each setting in the menu.
 * @csspart menu-value - The value of each setting.
 * @csspart menu-item - Each choice in the menu.
 *
 * @cssstate pressed - Captions, audio description, picture-in-picture, remote playback or shuffle is on, or a live stream is at its edge.
 * @cssstate unavailable - The button is hidden, as it does not apply to this media.
 * @cssstate overlay - It lies over the video.
 * @cssstate idle - It lies over the video, and may hide.
 */
export class MediaCtrlButton extends SingleControl {
  /** @internal */
  static override styles: CSSResultGroup = [controlStyles, buttonStyles, singleControlStyles, styles];
  /** @internal */
  static override properties: PropertyDeclarations = {
    action: { reflect: true, converter: { toAttribute: (action: unknown) => action || null } },
  };

  /**
   * `play`, which is the default, `stop`, `rewind`, `fast-forward`, `step-back`, `step-forward`, `mute`, `captions`,
   * `descriptions`, `settings`, `pip`, `fullscreen`, `remote`, `live`, `next`, `previous` or `shuffle`.
   * @attr action
   */
  declare action?: ButtonAction | null;

  readonly #settings = new Settings(this._binding);
  readonly #renderLive = liveButton(this._binding);
  #refusedAction?: string;

  constructor() {
    super();
    new MutationObserver(() => this.requestUpdate()).observe(this, {
      childList: true,
      characterData: true,
      subtree: true,
    });
  }

  protected override render(): TemplateResult {
    return html`${this.#renderButton()}${this.#action === 'settings' ? this.#settings.renderMenu() : nothing}`;
  }

  get #action(): ButtonAction {
    return this.action || 'play';
  }

  /** White space alone would also fill the default slot, and leave the button blank. */
  get #hasOwnIcon(): boolean {
    return [...this.childNodes].some((node) =>
      'slot' in node ? !node.slot : node.nodeType === Node.TEXT_NODE && node.textContent?.trim(),
    );
  }

  #renderButton(): DirectiveResult | undefined {
    const action = this.#action;
    const slot = this.#hasOwnIcon ? DEFAULT_SLOT : undefined;
    if (!ACTION_NAMES.includes(action)) return this.#refuse(action);
    if (action === 'settings') return this.#settings.renderButton(slot);
    if (action === 'next' || action === 'previous') return renderTrackButton(this._binding, action, slot);
    if (action === 'shuffle') return renderShuffleButton(this._binding, slot);
    return action === 'live' ? this.#renderLive(slot) : renderButton(this._binding, action, slot);
  }

  #refuse(action: string): undefined {
    if (action !== this.#refusedAction) {
      console.warn(`<media-ctrl-button> has no action "${action}". The actions are ${ACTION_NAMES.join(', ')}.`);
    }
    this.#refusedAction = action;
    return undefined;
  }
}
