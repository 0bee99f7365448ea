import { html, nothing, type TemplateResult } from 'lit';
import { isFullscreen } from '../../controls/commands.js';
import type { Texts } from '../../controls/labels/labels.js';
import type { Player } from '../../player/player.js';
import type { MediaPlayerControls } from '../media-player-controls/media-player-controls.js';
import { BAR_PARTS, BAR_SLOTS } from '../media-player-controls/parts.js';
import { shouldDeferControls } from './defer-controls.js';
import type { Host } from './host.js';
import type { MediaSlot } from './media-slot.js';
import { hasOwnControls } from './single-controls.js';

/** A player's bars: the built-in one, and one that the page has put inside it. */
export class Bar {
  readonly #host: Host;
  readonly #player: Player;
  readonly #slot: MediaSlot;
  readonly #renderHost: () => void;
  /** In a long list, an empty player defers its bar until it nears the viewport or is used. */
  #isPutOff = 'ContentVisibilityAutoStateChangeEvent' in window && shouldDeferControls();

  constructor(host: Host, player: Player, slot: MediaSlot, renderHost: () => void) {
    this.#host = host;
    this.#player = player;
    this.#slot = slot;
    this.#renderHost = renderHost;
  }

  get exists(): boolean {
    return !!(this.#builtIn ?? this.#slotted);
  }

  /** What the bars add to the height of the video. */
  get height(): number {
    return (this.#builtIn?._heightBelow() ?? 0) + (this.#slotted?._heightBelow?.() ?? 0);
  }

  /** Builds a deferred bar. */
  build(): void {
    if (!this.#isPutOff) return;
    this.#isPutOff = false;
    this.#renderHost();
  }

  render(labels: Texts): TemplateResult | typeof nothing {
    const host = this.#host;
    if (this.#player.load?.hasStarted || host.poster || this.#slot.slotted) this.#isPutOff = false;
    if (host.controls)
      return this.#isPutOff ? this.#renderStandIn(labels.controls) : this.#renderBuiltIn(host.getAttribute('controls'));
    const needsBar = isFullscreen(host) && !this.#slotted && !hasOwnControls(host);
    return needsBar ? this.#renderBuiltIn('') : nothing;
  }

  get #builtIn(): MediaPlayerControls | null | undefined {
    return this.#host.shadowRoot?.querySelector('media-player-controls');
  }

  /** A child may not have been upgraded yet. */
  get #slotted(): Partial<MediaPlayerControls> | null {
    return this.#host.querySelector(':scope > :is(media-player-controls, :state(bar))');
  }

  #renderBuiltIn(asked: string | null): TemplateResult {
    const isStill = this.#player.media?.playback.duration === 0;
    // A `<video>`'s native controls overlay it, so ours do too when they replace them, to avoid a layout shift.
    const tokens = isStill || this.#slot.slotted ? `${asked} overlay` : asked;
    // Only the slots that the page fills are passed on: an empty one would still hide the bar's own icon.
    const children = [...this.#host.children];
    const filled = BAR_SLOTS.filter((name) => children.some(({ slot }) => slot === name));
    return html`
      <media-player-controls part="controls" exportparts=${BAR_PARTS} .media=${this.#host} .controls=${tokens}>
        ${filled.map((name) => html`<slot name=${name} slot=${name}></slot>`)}
      </media-player-controls>
    `;
  }

  /** A placeholder for a deferred bar, so that Tab and screen readers can still reach the player. */
  #renderStandIn(label: string): TemplateResult {
    const enter = (): void => {
      // Move the focus first: Chromium loses it for good if the element that is receiving it is removed.
      this.#host.renderRoot.querySelector<HTMLElement>('[data-frame]')?.focus();
      this.build();
      this.#builtIn?._focusFirstControl();
    };
    return html`<button class="stand-in" aria-label=${label} @focus=${enter} @click=${enter}></button>`;
  }
}
