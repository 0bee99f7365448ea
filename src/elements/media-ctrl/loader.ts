import type { ReactiveController } from 'lit';
import type { Equipment } from '../../player/equipment.js';
import type { Load } from '../../player/load.js';
import type { Player } from '../../player/player.js';
import type { Input, LoadRequest } from '../../player/select.js';
import type { LoadOptions, SourceInput } from '../../player/source.js';
import type { MediaCtrlAttributes } from './attributes.js';

/** Long enough for a framework to move the element in two steps. */
const REMOVAL_GRACE_MS = 100;

/** Decides what the player loads and when: `src`, `<source>` children, `load()`, `preload`, and leaving the page. */
export class Loader implements ReactiveController {
  readonly #host: MediaCtrlAttributes;
  readonly #player: Player;
  readonly #stage: HTMLElement;
  readonly #equipment: Equipment;
  #object: MediaStream | Blob | null = null;
  /** What `load()` was given. It stands until `src` or the `<source>` children change. */
  #given?: SourceInput;
  #options?: LoadOptions;
  #childAddresses = '';
  #removal?: ReturnType<typeof setTimeout>;
  /** The media was let go when the element left the page, and is due again when it is back. */
  #isReleased = false;

  constructor(host: MediaCtrlAttributes, player: Player, stage: HTMLElement, equipment: Equipment) {
    this.#host = host;
    this.#player = player;
    this.#stage = stage;
    this.#equipment = equipment;
    host.addController(this);
  }

  /** The `srcObject`. */
  get object(): MediaStream | Blob | null {
    return this.#object;
  }

  set object(object: MediaStream | Blob | null) {
    if (object === this.#object) return;
    this.#object = object;
    this.srcChanged();
  }

  hostConnected(): void {
    this.childrenChanged();
    clearTimeout(this.#removal);
    if (this.#isReleased) {
      this.#isReleased = false;
      void this.#player.start();
    }
    this.#player.resume();
  }

  hostDisconnected(): void {
    this.#removal = setTimeout(() => this.#release(), REMOVAL_GRACE_MS);
  }

  load(source?: SourceInput, options?: LoadOptions): Promise<boolean> {
    const isReload = source === undefined;
    clearTimeout(this.#removal);
    if (!isReload) this.#object = null;
    this.#given = isReload ? this.#given : source;
    this.#options = isReload ? (options ?? this.#options) : options;
    const load = this.#prepare({ isReload });
    return load ? this.#player.start(load) : Promise.resolve(false);
  }

  /** Loads again after an error, and goes on as playback stood. A live stream goes on at its edge. */
  retry(): void {
    const { failure } = this.#player;
    void this.load();
    if (!failure?.wasLive) this.#player.earlyTime = failure?.time;
    if (failure?.wasPlaying) void this.#player.play();
  }

  srcChanged(): void {
    this.#given = undefined;
    this.#options = undefined;
    const load = this.#prepare({ isReload: false });
    queueMicrotask(() => {
      if (load === this.#player.load) this.#startUnlessDeferred();
    });
  }

  childrenChanged(): void {
    if (!this.#host.src && this.#childAddresses !== this.#readChildAddresses()) this.srcChanged();
  }

  /** To be called when `preload` or `autoplay` has changed. */
  eagernessChanged(): void {
    queueMicrotask(() => this.#startUnlessDeferred());
  }

  #startUnlessDeferred(): void {
    const host = this.#host;
    if (this.#isReleased) return;
    if (host.autoplay || host.preload.toLowerCase() !== 'none') void this.#player.start();
    else host.dispatchEvent(new Event('suspend'));
  }

  #release(): void {
    const player = this.#player;
    if (player.load?.hasStarted) this.#unload(player.load);
    this.#equipment.putAway();
  }

  #unload({ intent }: Load): void {
    const player = this.#player;
    if (player.media && player.progress !== 'untouched') player.earlyTime = player.media.playhead.time;
    const wasHalted = player.paused && intent === 'none';
    const load = this.#prepare({ isReload: true });
    // Or `autoplay` would undo the viewer's pause.
    if (load && wasHalted) load.intent = 'none';
    this.#isReleased = true;
  }

  #prepare(how: { isReload: boolean }): Load | undefined {
    this.#isReleased = false;
    this.#childAddresses = this.#readChildAddresses();
    const load = this.#player.prepare(this.#inputs().length ? () => this.#describe() : undefined, how);
    // As on `<video>`, a load that the viewer's gesture began may play later.
    if (load && navigator.userActivation?.isActive) this.#equipment.unlockVideo();
    return load;
  }

  #describe(): LoadRequest {
    const host = this.#host;
    const { preload, playsInline, livePatience } = host;
    return {
      inputs: this.#inputs(),
      backend: this.#options?.backend ?? host.backend,
      proxy: this.#options?.proxy ?? host.proxy,
      type: this.#options?.type,
      crossOrigin: host.crossOrigin,
      setting: { stage: this.#stage, equipment: this.#equipment, preload, playsInline, livePatience },
      configs: host.backendConfig,
    };
  }

  #inputs(): Input[] {
    const { src, type } = this.#host;
    if (this.#given !== undefined) return [{ src: this.#given }];
    if (this.#object) return [{ src: this.#object }];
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
