import type { ReactiveController } from 'lit';
import type { Player } from '../../player/player.js';
import type { Bar } from './bar.js';
import { HostSheet } from './host-sheet.js';
import type { Host } from './host.js';
import type { MediaSlot } from './media-slot.js';
import type { Poster } from './poster.js';
import type { Size } from './size.js';

const DEFAULT_WIDTH = 300;
const DEFAULT_HEIGHT = 150;

/** Gives the player its size: that of the `width` and `height` attributes, or else that of what it shows. */
export class Box implements ReactiveController {
  readonly #host: Host;
  readonly #player: Player;
  readonly #poster: Poster;
  readonly #bar: Bar;
  readonly #attributeSheet: HostSheet;
  readonly #slot: MediaSlot;
  /** The video size that the box was last fitted to: 0 × 0 for audio only. */
  #fitted?: Size;

  constructor(host: Host, player: Player, poster: Poster, bar: Bar, slot: MediaSlot) {
    this.#host = host;
    this.#player = player;
    this.#poster = poster;
    this.#bar = bar;
    this.#attributeSheet = new HostSheet(host);
    this.#slot = slot;
    host.addController(this);
  }

  /** After the update, as the height of the bar can only be measured. */
  hostUpdated(): void {
    const { media, load, failure } = this.#player;
    // Between two loads, and when playback fails, the box stays as it was, so that the page does not jump.
    const stays = !media && this.#fitted && (load ?? failure?.time !== undefined);
    if (!this.#host.noAutoresize && !stays) this.fit();
    const frame = this.#host.renderRoot.querySelector<HTMLElement>('[data-frame]');
    if (frame) frame.style.cssText = this.#intrinsicStyle();
  }

  fit(): void {
    const { media } = this.#player;
    const poster = this.#poster.size;
    const early = media ? undefined : this.#slot.layout?.videoSize;
    const width = media?.playback.width || early?.width || poster.width;
    const height = media?.playback.height || early?.height || poster.height;
    this.#fitted = media || early || width ? { width, height } : undefined;
  }

  /** Applied as `:host` styles, so that the page's CSS overrides the attributes, as on `<video>`. */
  applyAttributes(): void {
    const host = this.#host;
    const sides = `${this.#declarationFor('width')}${this.#declarationFor('height')}`;
    // A ratio with a side of 0 has no effect.
    this.#attributeSheet.set(`${sides}aspect-ratio:${host.width}/${host.height};min-height:0`);
  }

  #declarationFor(side: 'width' | 'height'): string {
    const [, amount, unit = 'px'] = /^\s*([\d.]+)(%)?/.exec(this.#host.getAttribute(side) ?? '') ?? [];
    return amount ? `${side}:${amount}${unit};` : '';
  }

  #intrinsicStyle(): string {
    const isSizedByError = this.#player.error && !this.#host.noAutoresize && !this.#fitted?.width;
    if (isSizedByError) return `--_width:${DEFAULT_WIDTH}px`;
    if (!this.#fitted) return this.#emptyStyle();
    return this.#fitted.width ? this.#videoStyle(this.#fitted) : this.#audioStyle();
  }

  #emptyStyle(): string {
    // Safari has this from 17 on.
    if (!CSS.supports('contain-intrinsic-size', '0'))
      return this.#videoStyle({ width: DEFAULT_WIDTH, height: DEFAULT_HEIGHT });
    const style = `--_width:0;contain:size;contain-intrinsic-size:${DEFAULT_WIDTH}px ${DEFAULT_HEIGHT}px`;
    // With its size known and no media in it, the box needs no style or layout while it is off screen.
    return this.#player.load?.hasStarted ? style : `${style};content-visibility:auto`;
  }

  /** With only a bar, overflow must be visible for the hover time, so the bar rounds its own corners. */
  #audioStyle(): string {
    const width = this.#bar.exists ? DEFAULT_WIDTH : 0;
    return `--_width:${width}px;overflow:visible;--_radius:var(--media-ctrl-radius)`;
  }

  #videoStyle({ width, height }: Size): string {
    const host = this.#host;
    const scale = host.height
      ? Math.max(0, host.height - this.#bar.height) / height
      : (this.#slot.layout?.scaleFor(height) ?? 1);
    return `--_width:${width * scale}px;--_aspect:${width}/${height}`;
  }
}
