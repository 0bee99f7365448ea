import type { LitElement, ReactiveController } from 'lit';
import { CHANGE_EVENTS, isControllable, type Controllable } from './controllable.js';
import { enclosingElements } from './enclosing.js';
import { wholeSeconds } from '../util/clock-time.js';
import { DEFAULT_LABELS, type Labels, type Texts } from './labels/labels.js';
import { Language } from './labels/language.js';

const REDRAW_EVENTS = [...CHANGE_EVENTS, 'progress', 'timeupdate'];

/** An element that shows controls. */
export interface ControlHost extends LitElement {
  readonly media?: Element | null;
  readonly for?: string | null;
  readonly labels?: Partial<Labels>;
}

interface Subscription {
  readonly types: readonly string[];
  listener(event: Event, media: Controllable): void;
}

/** The hosts that have found no player. */
const unbound = new Set<LitElement>();

/** Makes unbound controls look again. A player calls it on connect, as a late tag definition causes no mutation. */
export function offerPlayer(): void {
  for (const host of unbound) host.requestUpdate();
}

/**
 * Binds a host to the player that is its `media`, is named by its `for`, or encloses it, and redraws the host when that
 * player changes. Every control is made from one.
 */
export class Binding implements ReactiveController {
  readonly host: ControlHost;
  media?: Controllable;
  labels: Texts = DEFAULT_LABELS;
  readonly #language: Language;
  readonly #subscriptions: Subscription[] = [];
  #idObserver?: MutationObserver;
  #drawnSecond = 0;

  constructor(host: ControlHost) {
    this.host = host;
    this.#language = new Language(host);
    host.addController(this);
    this.listen(REDRAW_EVENTS, (event, media) => this.#redraw(event, media));
  }

  /** The nearest `lang`. */
  get language(): string {
    return this.#language.tag;
  }

  /** Listens for these events on whichever player is bound. */
  listen<Heard extends Event>(types: readonly string[], listener: (event: Heard, media: Controllable) => void): void {
    this.#subscriptions.push({ types, listener });
    for (const type of types) this.media?.addEventListener(type, this);
  }

  handleEvent(event: Event): void {
    for (const { types, listener } of this.#subscriptions) {
      if (this.media && types.includes(event.type)) listener(event, this.media);
    }
  }

  hostConnected(): void {
    this.host.requestUpdate();
  }

  /** The update comes a moment later, so a host that was only moved stays bound. */
  hostDisconnected(): void {
    this.host.requestUpdate();
  }

  hostUpdate(): void {
    const { host } = this;
    this.#watchIds();
    this.#bindTo(this.#find());
    if (host.isConnected && !this.media) unbound.add(host);
    else unbound.delete(host);
    this.labels = { ...DEFAULT_LABELS, ...this.#language.translation, ...this.media?.labels, ...host.labels };
    this.#drawnSecond = wholeSeconds(this.media?.currentTime ?? 0);
  }

  #redraw(event: Event, media: Controllable): void {
    // Playback ticks several times a second, but the controls show whole seconds.
    const isTick = event.type === 'timeupdate' && media.isPlaying() && !media.seeking;
    if (!isTick || wholeSeconds(media.currentTime) !== this.#drawnSecond) this.host.requestUpdate();
  }

  #bindTo(media: Controllable | undefined): void {
    if (media === this.media) return;
    for (const type of this.#subscriptions.flatMap(({ types }) => types)) {
      this.media?.removeEventListener(type, this);
      media?.addEventListener(type, this);
    }
    this.media = media;
  }

  /** A player that is named by its `id` may appear, or be replaced, at any time. */
  #watchIds(): void {
    const { host } = this;
    this.#idObserver?.disconnect();
    if (!host.isConnected || host.media || !host.for) return;
    this.#idObserver ??= new MutationObserver(() => {
      if (this.#find() !== this.media) host.requestUpdate();
    });
    this.#idObserver.observe(host.getRootNode(), { subtree: true, childList: true, attributeFilter: ['id'] });
  }

  #find(): Controllable | undefined {
    const { host } = this;
    if (!host.isConnected) return undefined;
    if (host.media) return asControllable(host.media);
    if (host.for) return asControllable((host.getRootNode() as Document | ShadowRoot).getElementById(host.for));
    return enclosingElements(host).find(isControllable);
  }
}

function asControllable(element: Element | null): Controllable | undefined {
  if (!element) return undefined;
  customElements.upgrade(element);
  return isControllable(element) ? element : undefined;
}
