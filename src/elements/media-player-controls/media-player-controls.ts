import { html, nothing, type CSSResultGroup, type PropertyDeclarations, type TemplateResult } from 'lit';
import type { DirectiveResult } from 'lit/directive.js';
import type { ActionName } from '../../controls/buttons/actions.js';
import { renderButton } from '../../controls/buttons/buttons.js';
import { buttonStyles } from '../../controls/buttons/styles.js';
import { parseControlTokens, toControlsAttribute, type ControlTokens } from '../../controls/control-tokens.js';
import { isLive, isStill } from '../../controls/controllable.js';
import { customStatesOf } from '../../controls/custom-states.js';
import { liveButton } from '../../controls/live/live.js';
import { Settings } from '../../controls/menu/settings.js';
import { followOverlay } from '../../controls/overlay.js';
import { controlStyles } from '../../controls/styles.js';
import { timeStyles } from '../../controls/time/styles.js';
import { Time } from '../../controls/time/time.js';
import { timelineStyles } from '../../controls/timeline/styles.js';
import { Timeline } from '../../controls/timeline/timeline.js';
import { volumeStyles } from '../../controls/volume/styles.js';
import { Volume } from '../../controls/volume/volume.js';
import { ControlElement } from '../control-element.js';
import { deferInteractions } from '../defer-interactions.js';
import { barStyles } from './styles.js';

/**
 * A bar that drives a `<media-ctrl>`: the one set as `media`, named by `for`, or enclosing it.
 *
 * @tagname media-player-controls
 *
 * @slot buttons - Extra buttons.
 * @slot play-icon - Replaces an icon, as do `pause-icon`, `stop-icon`, `rewind-icon`, `fast-forward-icon`,
 *   `step-back-icon`, `step-forward-icon`, `mute-icon`, `unmute-icon`, `captions-icon`, `descriptions-icon`,
 *   `settings-icon`, `pip-icon`, `remote-icon`, `live-icon`, `fullscreen-icon` and `exit-fullscreen-icon`.
 *
 * @csspart bar - The two rows together.
 * @csspart timeline-row - The row of the timeline and the time.
 * @csspart button-row - The row of the buttons.
 * @csspart button - Every button.
 * @csspart play-button - Plays and pauses.
 * @csspart stop-button - Stops and rewinds.
 * @csspart rewind-button - Skips back.
 * @csspart fast-forward-button - Skips forward.
 * @csspart step-back-button - Goes back one frame.
 * @csspart step-forward-button - Goes forward one frame.
 * @csspart captions-button - Turns captions on and off.
 * @csspart descriptions-button - Turns audio description on and off.
 * @csspart settings-button - Opens the menu.
 * @csspart pip-button - Enters and leaves picture-in-picture.
 * @csspart remote-button - Plays on another device.
 * @csspart live-button - Shows whether a live stream is at its edge, and goes there.
 * @csspart fullscreen-button - Enters and leaves full screen.
 * @csspart mute-button - Mutes and unmutes.
 * @csspart volume-slider - The volume.
 * @csspart timeline - The whole timeline.
 * @csspart track - The timeline's groove.
 * @csspart buffered - Each buffered range.
 * @csspart played - The timeline up to the position.
 * @csspart thumb - The mark at the position.
 * @csspart chapter - Each chapter's stretch of the track.
 * @csspart chapter-title - The title of the chapter that plays.
 * @csspart marker - The button of each marker.
 * @csspart marker-label - The tooltip of a marker. It is also a `tooltip`.
 * @csspart range - The range between the start and the stop position.
 * @csspart waveform - The audio waveform, drawn in this part's `color`.
 * @csspart locked - The part of the track beyond the lock.
 * @csspart hover-time - The time and the chapter under the pointer.
 * @csspart time - The position and the length.
 * @csspart elapsed - The position.
 * @csspart duration - The length.
 * @csspart timecode - The timecode, shown instead of those two while the viewer steps.
 * @csspart preview - The frame at the time under the pointer.
 * @csspart tooltip - The name and the key of a button.
 * @csspart feedback - The value that a key has changed, for audio-only media.
 * @csspart menu - The settings menu.
 * @csspart menu-heading - The name of each setting in the menu.
 * @csspart menu-value - The value of each setting.
 * @csspart menu-item - Each choice in the menu.
 *
 * @cssprop --media-ctrl-accent - The colour of the played part, the focus ring and what is switched on.
 * @cssprop --media-ctrl-color - The colour of icons and text.
 * @cssprop --media-ctrl-background - The background of the bar and the menu.
 * @cssprop [--media-ctrl-font=13px system-ui] - The `font` of the bar and the menu.
 * @cssprop [--media-ctrl-button-size=36px] - The side of a button, where there is room. On a touch screen, 44px.
 * @cssprop [--media-ctrl-waveform-height=44px] - The height of a timeline that has a waveform.
 * @cssprop [--media-ctrl-radius=0] - The radius of the corners.
 *
 * @cssstate overlay - The bar lies over the video.
 * @cssstate idle - The bar lies over the video, and is hidden, after 2.5 s of playback without input or by a tap.
 */
export class MediaPlayerControls extends ControlElement {
  /** @internal */
  static override styles: CSSResultGroup = [
    controlStyles,
    buttonStyles,
    timelineStyles,
    timeStyles,
    volumeStyles,
    barStyles,
  ];
  /** @internal */
  static override properties: PropertyDeclarations = {
    controls: { reflect: true, converter: { toAttribute: toControlsAttribute } },
  };

  /**
   * The same tokens as on `<media-ctrl>`. Unset, the bar has both groups.
   * @attr controls
   */
  declare controls?: boolean | string | null;

  readonly #button = (name: ActionName): DirectiveResult => renderButton(this._binding, name);
  readonly #timeline = new Timeline(this._binding);
  readonly #time = new Time(this._binding);
  readonly #volume = new Volume(this._binding);
  readonly #settings = new Settings(this._binding);
  readonly #renderLive = liveButton(this._binding);
  readonly #states = customStatesOf(this.attachInternals());

  constructor() {
    super();
    const binding = this._binding;
    const states = this.#states;
    // Lets a player recognise a bar among its children, even a subclass with another tag.
    states?.add('bar');
    // Over a small player, the bar would cover the message of an error.
    followOverlay(binding, states, () => this.#tokens.overlay && !binding.media?.error);
    binding.listen(['loadeddata'], () => this.#noteHiddenMenu());
    deferInteractions(binding, {
      groups: () => this.#tokens,
      hasGestures: () => this.#tokens.step,
      hasMediaKeys: true,
      refuge: () => this.renderRoot.querySelector<HTMLElement>('[part=bar]'),
      states,
    });
  }

  /**
   * How much the bar adds to the height of its player, at this moment.
   * @internal
   */
  _heightBelow(): number {
    this.requestUpdate();
    this.performUpdate();
    return this.#states?.has('overlay') ? 0 : this.offsetHeight;
  }

  /** @internal */
  _focusFirstControl(): void {
    this.performUpdate();
    this.renderRoot.querySelector<HTMLElement>(':enabled:not([hidden])')?.focus();
  }

  protected override render(): TemplateResult {
    const { step, volume } = this.#tokens;
    const { media } = this._binding;
    return html`
      <div
        part="bar"
        ?data-still=${media && isStill(media)}
        ?data-live=${isLive(media)}
        role="group"
        tabindex="-1"
        aria-label=${this._binding.labels.controls}
        ?hidden=${!step && !volume}
      >
        ${step ? this.#renderTimelineRow() : nothing}
        <div part="button-row">
          ${step ? this.#renderTransport() : nothing} ${volume ? this.#renderVolumeGroup() : nothing}
          <div class="gap">${step ? this.#timeline.renderChapterTitle() : nothing}</div>
          <slot name="buttons"></slot>
          ${step ? this.#renderOptions() : nothing}
        </div>
        ${step ? this.#settings.renderMenu() : nothing}
      </div>
    `;
  }

  get #tokens(): ControlTokens {
    return parseControlTokens(toControlsAttribute(this.controls ?? ''));
  }

  /** If the page has hidden the settings button, nothing may fold into the menu. No selector can detect that. */
  #noteHiddenMenu(): void {
    const button = this.renderRoot.querySelector('[name=settings]');
    button?.parentElement?.classList.toggle('no-menu', getComputedStyle(button).display === 'none');
  }

  #renderTimelineRow(): TemplateResult {
    return html`<div part="timeline-row">${this.#timeline.render()}${this.#time.render()}${this.#renderLive()}</div>`;
  }

  #renderTransport(): TemplateResult {
    return html`
      ${this.#button('play')} ${this.#button('stop')}
      <div class="moves">
        ${this.#button('rewind')} ${this.#button('step-back')} ${this.#button('step-forward')}
        ${this.#button('fast-forward')}
      </div>
    `;
  }

  #renderVolumeGroup(): TemplateResult {
    return html`${this.#button('mute')} ${this.#volume.render()}`;
  }

  #renderOptions(): TemplateResult {
    return html`
      ${this.#button('captions')} ${this.#button('descriptions')} ${this.#settings.renderButton()}
      ${this.#button('remote')} ${this.#button('pip')} ${this.#button('fullscreen')}
    `;
  }
}
