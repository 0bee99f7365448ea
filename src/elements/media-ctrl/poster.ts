import { html, nothing, type TemplateResult } from 'lit';
import type { Player } from '../../player/player.js';
import type { Host } from './host.js';
import type { MediaSlot } from './media-slot.js';
import type { Size } from './size.js';

/** The image that shows until the first play or seek, and throughout audio-only media. */
export class Poster {
  readonly #host: Host;
  readonly #player: Player;
  readonly #slot: MediaSlot;

  constructor(host: Host, player: Player, slot: MediaSlot) {
    this.#host = host;
    this.#player = player;
    this.#slot = slot;
  }

  /** 0 × 0 until the image has arrived. */
  get size(): Size {
    const image = this.#host.shadowRoot?.querySelector<HTMLImageElement>('[part=poster]');
    return { width: image?.naturalWidth ?? 0, height: image?.naturalHeight ?? 0 };
  }

  render(): TemplateResult | typeof nothing {
    const host = this.#host;
    const address = host.poster || this.#slot.slotted?.element.getAttribute('poster');
    if (!address) return nothing;
    const isShown = this.#isDue && this.size.width > 0;
    const update = (): void => host.requestUpdate();
    return html`<img part="poster" alt="" src=${address} ?hidden=${!isShown} @load=${update} @error=${update} />`;
  }

  get #isDue(): boolean {
    const { media, moves } = this.#player;
    if (!media) return !this.#slot.shown?.currentTime;
    if (!media.playback.width) return true;
    const isStill = !media.playback.duration;
    return moves.progress === 'untouched' && !isStill;
  }
}
