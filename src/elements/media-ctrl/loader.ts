import type { Player } from '../../player/player.js';
import type { LoadRequest } from '../../player/select.js';
import type { LoadOptions, SourceInput } from '../../player/source.js';
import type { MediaCtrlAttributes } from './attributes.js';

/** Long enough for a framework to move the element in two steps. */
const REMOVAL_GRACE_MS = 100;

/** Decides what the player loads and when: `src`, `<source>` children, `load()`, `preload`, and leaving the page. */
export class Loader {
  readonly #host: MediaCtrlAttributes;
  readonly #player: Player;
  readonly #stage: HTMLElement;
  /** What `load()` was given. It stands until `src` or the `<source>` children change. */
  #given?: SourceInput;
  #options?: LoadOptions;
  #childAddresses = '';
  #removal?: ReturnType<typeof setTimeout>;
  #released = false;

  constructor(host: MediaCtrlAttributes, player: Player, stage: HTMLElement) {
    this.#host = host;
    this.#player = player;
    this.#stage = stage;
  }

  load(source?: SourceInput, options?: LoadOptions): Promise<boolean> {
    const again = source === undefined;
    clearTimeout(this.#removal);
    if (!again) this.#given = source;
    if (!again || options) this.#options = options;
    const load = this.#prepare(again);
    return load ? this.#player.start(load) : Promise.resolve(false);
  }

  srcChanged(): void {
    this.#given = this.#options = undefined;
    const load = this.#prepare();
    queueMicrotask(() => load === this.#player.load && this.startUnlessDeferred());
  }

  childrenChanged(): void {
    if (!this.#host.src && this.#childAddresses !== this.#readChildAddresses()) this.srcChanged();
  }

  startUnlessDeferred(): void {
    const host = this.#host;
    if (this.#released) return;
    if (host.autoplay || host.preload.toLowerCase() !== 'none') void this.#player.start();
    else host.dispatchEvent(new Event('suspend'));
  }

  connected(): void {
    clearTimeout(this.#removal);
    if (this.#released) {
      this.#released = false;
      void this.#player.start();
    }
    this.#player.resume();
  }

  disconnected(): void {
    this.#removal = setTimeout(() => {
      const player = this.#player;
      if (!player.load?.outcome) return;
      if (player.media && !player.untouched) player.earlyTime = player.media.playhead.time;
      const wasHalted = player.paused && player.load.wantsPlay === false;
      const load = this.#prepare(true);
      // Or `autoplay` would undo the viewer's pause.
      if (load && wasHalted) load.wantsPlay = false;
      this.#released = true;
    }, REMOVAL_GRACE_MS);
  }

  #prepare(again?: boolean): Player['load'] {
    const host = this.#host;
    this.#released = false;
    this.#childAddresses = this.#readChildAddresses();
    const describe = (): LoadRequest => ({
      inputs: this.#inputs(),
      backend: this.#options?.backend ?? host.backend,
      proxy: this.#options?.proxy ?? host.proxy,
      type: this.#options?.type,
      crossOrigin: host.crossOrigin,
      preload: host.preload,
      playsInline: host.playsInline,
      stage: this.#stage,
      configs: host.backendConfig,
    });
    return this.#player.prepare(this.#inputs().length ? describe : undefined, again);
  }

  #inputs(): LoadRequest['inputs'] {
    const { src, type } = this.#host;
    if (this.#given !== undefined) return [{ src: this.#given }];
    if (src) return [{ src, type }];
    return this.#children().filter(({ media }) => matchMedia(media).matches);
  }

  #children(): HTMLSourceElement[] {
    return [...this.#host.querySelectorAll<HTMLSourceElement>(':scope > source[src]')];
  }

  #readChildAddresses(): string {
    return this.#children()
      .map(({ src }) => src)
      .join();
  }
}
