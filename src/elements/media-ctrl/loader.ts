import { inlineOnlyContent } from '../../controls/commands.js';
import type { ReactiveController } from 'lit';
import { Access, listHeaders, originOf, type RequestHeaders } from '../../io/access.js';
import type { Alternative, LoadOptions, SourceInput } from '../../io/source.js';
import { LoadState } from '../../player/load-state.js';
import type { Load } from '../../player/load.js';
import type { MediaElements } from '../../player/media-elements.js';
import type { LoadKind, Player } from '../../player/player.js';
import type { LoadRequest } from '../../player/selection.js';
import { isRefusal } from '../../util/errors.js';
import type { Host } from './host.js';
import type { MediaSlot } from './media-slot.js';

/** Long enough for a framework to move the element in two steps. */
const REMOVAL_GRACE_MS = 100;

/** Decides what the player loads and when: `src`, children, `load()`, `preload`, and leaving the page. */
export class Loader implements ReactiveController {
  state = new LoadState();
  readonly #host: Host;
  readonly #slot: MediaSlot;
  readonly #player: Player;
  readonly #elements: MediaElements;
  #headers: RequestHeaders | null = null;
  /** A snapshot for detecting changes, since the page may mutate the object and set it again. */
  #headersAsText = '';
  #object: MediaStream | Blob | null = null;
  /** What `load()` was given. It applies until `src` or the `<source>` children change. */
  #given?: SourceInput;
  #options?: LoadOptions;
  /** The sources from `switchSource()` or a `sources` hook, which override all others. */
  #switched?: readonly Alternative[];
  /** For an item of a playlist, the only origins that may get the headers. */
  #trustedOrigins?: readonly (string | undefined)[];
  #childUrls = '';
  #removal?: ReturnType<typeof setTimeout>;
  /** The media was unloaded when the element left the page, and reloads when it returns. */
  #isReleased = false;

  constructor(host: Host, player: Player, elements: MediaElements, slot: MediaSlot) {
    this.#slot = slot;
    this.#host = host;
    this.#player = player;
    this.#elements = elements;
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

  get headers(): RequestHeaders | null {
    return this.#headers;
  }

  /** Replaces any headers given to `load()`. Changed headers also retry a load that failed with 401 or 403. */
  set headers(headers: RequestHeaders | null) {
    const text = listHeaders(headers).join();
    const isNew = text !== this.#headersAsText || !!this.#options?.headers;
    this.#headersAsText = text;
    this.#headers = headers;
    this.#options &&= { ...this.#options, headers: undefined };
    if (isNew && isRefusal(this.#player.error?.status)) this.retry();
  }

  /** Headers and credentials for side files, such as captions. */
  get access(): Access {
    return this.#accessTo(this.#inputs()[0]?.src);
  }

  /** Any source of the player's own takes precedence over the element in the `media` slot. */
  get #usesSlot(): boolean {
    return !!this.#slot.slotted && this.#given === undefined && !this.#switched && !this.#object && !this.#host.src;
  }

  hostConnected(): void {
    this.childrenChanged();
    clearTimeout(this.#removal);
    if (this.#isReleased) {
      this.#isReleased = false;
      void this.#player.start();
    }
    this.#player.playIfWanted();
  }

  hostDisconnected(): void {
    this.#removal = setTimeout(() => this.#release(), REMOVAL_GRACE_MS);
  }

  load(source?: SourceInput, options?: LoadOptions, keepsState = false): Promise<boolean> {
    const isReload = source === undefined;
    clearTimeout(this.#removal);
    // As on `<video>`, a page may change the `src` of a `<source>` and then call `load()`.
    if (isReload && !keepsState) this.childrenChanged();
    if (!isReload) this.#object = null;
    this.#given = isReload ? this.#given : source;
    this.#options = isReload ? (options ?? this.#options) : options;
    const isSameElement = !this.#slot.look();
    const hasHadTurn = this.#player.media ?? this.#player.error;
    if (this.#usesSlot && isSameElement && hasHadTurn) this.#slot.slotted?.element.load?.();
    const load = this.#prepare(isReload ? 'reload' : 'new', keepsState);
    return load ? this.#player.start(load) : Promise.resolve(false);
  }

  /** Reloads after an error, and restores the position and play state. A live stream resumes at its edge. */
  retry(): void {
    void this.#goOnAfter(() => this.load(undefined, undefined, true));
  }

  /** Continues the same media from another URL, also after an error. */
  switchSource(url: string | URL | readonly Alternative[]): Promise<boolean> {
    const player = this.#player;
    const { load, media, error } = player;
    if (!load && !error) return Promise.resolve(false);
    const before = this.#switched;
    const type = media?.source.type ?? this.#inputs()[0]?.type;
    this.#switched = Array.isArray(url) ? url : [{ src: url as string, type }];
    if (!load || !media) return this.#goOnAfter(() => player.start(this.#prepare('switch', true)));
    const switching = load.switchSource(() => (this.#switched = before));
    if (this.#slot.slotted) this.#slot.slotted.isInUse = false;
    return switching;
  }

  /** Runs a load, and restores the position and play state from before the failure. */
  #goOnAfter(load: () => Promise<boolean>): Promise<boolean> {
    const { failure, paused, startTime, transport } = this.#player;
    const loading = load();
    if (failure && !failure.wasLive) startTime.restore(failure.time);
    if (failure?.wasPlaying || !paused) void transport.play();
    return loading;
  }

  srcChanged(): void {
    this.#given = undefined;
    this.#options = undefined;
    const load = this.#prepare('new');
    queueMicrotask(() => {
      if (load === this.#player.load) this.#startUnlessDeferred();
    });
  }

  childrenChanged(): void {
    const { load, extensions } = this.#player;
    const hasNewElement = this.#slot.look();
    // `<source>` children that are qualities of the loaded media may change without a reload.
    if (load?.hasStarted && extensions.firstAnswer('choices', 'quality')) this.#childUrls = this.#readChildUrls();
    if (!this.#host.src && (hasNewElement || this.#childUrls !== this.#readChildUrls())) this.srcChanged();
    else if (hasNewElement && this.#slot.slotted) this.#slot.slotted.isInUse = false;
  }

  /** To be called when `preload` or `autoplay` has changed. */
  eagernessChanged(): void {
    queueMicrotask(() => this.#startUnlessDeferred());
  }

  #startUnlessDeferred(): void {
    const host = this.#host;
    if (this.#isReleased) return;
    const preload = this.#slot.shown?.getAttribute('preload') ?? host.preload;
    const isWanted = host.autoplay || !this.#player.paused || this.#slot.shown?.readyState;
    if (isWanted || preload.toLowerCase() !== 'none') void this.#player.start();
    else host.dispatchEvent(new Event('suspend'));
  }

  #release(): void {
    const player = this.#player;
    if (player.load?.hasStarted) this.#unload(player.load);
    this.#elements.putAway();
  }

  #unload({ intent }: Load): void {
    const player = this.#player;
    if (player.media && player.moves.progress !== 'untouched') player.startTime.restore(player.time);
    const wasHalted = player.paused && intent === 'none';
    const load = this.#prepare('reload', true);
    this.state.keepTracksOf();
    // Otherwise `autoplay` would undo the viewer's pause.
    if (load && wasHalted) load.intend('none');
    this.#isReleased = true;
  }

  #prepare(kind: LoadKind, keepsState = false): Load | undefined {
    if (kind === 'new') {
      this.#switched = undefined;
      this.#trustedOrigins = this.#findTrustedOrigins();
    }
    if (!keepsState) {
      this.state.keepTracksOf();
      this.state = new LoadState();
    }
    this.#isReleased = false;
    const childUrls = this.#readChildUrls();
    // The page has renewed its links before "Try again".
    if (kind === 'reload' && childUrls !== this.#childUrls) this.#switched = undefined;
    this.#childUrls = childUrls;
    const { slotted, wantsToPlay } = this.#slot;
    if (slotted) slotted.isInUse = this.#usesSlot;
    const load = this.#player.prepare(this.#inputs().length ? () => this.#describe() : undefined, kind);
    if (load && this.#usesSlot && wantsToPlay) load.intend('play');
    // As on `<video>`, a load started within a user gesture may play later.
    if (load && navigator.userActivation?.isActive) this.#elements.unlockVideo();
    return load;
  }

  #describe(): LoadRequest {
    const host = this.#host;
    this.#switched ??= this.#player.extensions.firstAnswer('sources', this.#inputs());
    const { preload, livePatience } = host;
    const { state } = this;
    const isLive = host.streamType.toLowerCase() === 'live';
    const elements = this.#elements;
    const slotted = this.#usesSlot ? this.#slot.slotted : undefined;
    const playsInline =
      host.playsInline || slotted?.element.hasAttribute('playsinline') || inlineOnlyContent(host).length > 0;
    return {
      inputs: this.#inputs(),
      backend: this.#options?.backend ?? host.backend,
      proxy: this.#options?.proxy ?? host.proxy,
      type: this.#options?.type,
      accessTo: (src) => this.#accessTo(src),
      setting: { host, stage: elements.stage, elements, preload, playsInline, livePatience, isLive, slotted, state },
      configs: host.backendConfig,
    };
  }

  #accessTo(src: SourceInput | undefined): Access {
    const url = typeof src === 'string' || src instanceof URL ? String(src) : '';
    const home = this.#trustedOrigins?.includes(originOf(url)) === false ? '' : url;
    const crossOrigin = this.#host.crossOrigin ?? this.#slot.slotted?.element.getAttribute('crossorigin') ?? null;
    // A late request for a source that has been replaced must not get the headers of the next.
    const isCurrent = (): boolean => this.#inputs().some((input) => input.src === src);
    return new Access(crossOrigin, home, () => (isCurrent() ? (this.#options?.headers ?? this.#headers) : null));
  }

  /** A playlist may link to third parties, so only its first item's origin and the page's get the headers. */
  #findTrustedOrigins(): (string | undefined)[] | undefined {
    const { playlist, ownerDocument } = this.#host;
    const isItem = playlist?.items.some((item) => this.#inputs().some(({ src }) => src === item));
    return isItem ? [originOf(playlist!.items[0]!), ownerDocument.location?.origin] : undefined;
  }

  #inputs(): readonly Alternative[] {
    const { src, type } = this.#host;
    if (this.#switched) return this.#switched;
    if (this.#given !== undefined) return [{ src: this.#given }];
    if (this.#object) return [{ src: this.#object }];
    if (src) return [{ src, type }];
    if (this.#slot.slotted) return this.#slot.inputs;
    return this.#children().filter(({ media }) => matchMedia(media).matches);
  }

  #children(): HTMLSourceElement[] {
    return [...this.#host.querySelectorAll<HTMLSourceElement>(':scope > source[src]')];
  }

  #readChildUrls(): string {
    const inputs = this.#slot.slotted ? this.#slot.inputs : this.#children();
    return inputs.map(({ src }) => (typeof src === 'string' ? src : (src as MediaStream).id)).join();
  }
}
