import { html, type ReactiveController, type TemplateResult } from 'lit';
import { isFullscreen } from '../../controls/commands.js';
import type { SlottedMedia } from '../../player/backend.js';
import type { Player } from '../../player/player.js';
import type { Input } from '../../player/select.js';
import type { Host } from './host.js';
import { hasOwnControls } from './single-controls.js';

export interface SlotListener {
  /** The element, its children or its address may have changed. */
  changed(): void;
  /** The page has made the element load again. */
  reset(): void;
}

/** The page's own element in the `media` slot. A custom one may not be defined yet, and then has only its attributes. */
export class MediaSlot implements ReactiveController {
  slotted?: SlottedMedia;
  readonly #host: Host;
  readonly #player: Player;
  readonly #listener: SlotListener;
  #tenure?: AbortController;
  /** What has been taken off the element, and is put back when it leaves. */
  readonly #taken = new Set<string>();
  /** Those of them that the player has only for the element's sake. */
  readonly #adopted = new Set<string>();

  constructor(host: Host, player: Player, listener: SlotListener) {
    this.#host = host;
    this.#player = player;
    this.#listener = listener;
    host.addController(this);
  }

  /** The element, unless another backend or source has its place. */
  get shown(): HTMLVideoElement | undefined {
    return this.slotted?.isInUse ? this.slotted.element : undefined;
  }

  /** What the element plays, and then its other `<source>` children. */
  get inputs(): Input[] {
    const element = this.slotted?.element;
    const src = (element?.srcObject as MediaStream | null | undefined) ?? element?.getAttribute('src');
    if (src) return [{ src }];
    const isCurrent = ({ src }: HTMLSourceElement): number => Number(src === element?.currentSrc);
    return [...(element?.querySelectorAll<HTMLSourceElement>('source[src]') ?? [])]
      .filter(({ media }) => matchMedia(media).matches)
      .sort((a, b) => isCurrent(b) - isCurrent(a));
  }

  /** Whether the element plays, or is about to by itself. */
  get wantsToPlay(): boolean {
    const element = this.slotted?.element;
    return !!element && (element.paused === false || (element.hasAttribute('autoplay') && !element.currentTime));
  }

  /** Tells whether another element is in the slot now. */
  look(): boolean {
    const element = this.#host.querySelector<HTMLVideoElement>(':scope > [slot=media]') ?? undefined;
    if (element === this.slotted?.element) return false;
    this.#letGo();
    if (element) this.#take(element);
    return true;
  }

  hostUpdate(): void {
    const host = this.#host;
    const element = this.slotted?.element;
    if (!element) return;
    // The player has to meet the end, so that the page can veto the stop.
    this.#moveToPlayer(element, 'loop');
    // Nothing of ours shows in the element's own full screen.
    if (isFullscreen(element)) return;
    if (element.hasAttribute('controls')) this.#takeFocusFrom(element);
    this.#moveToPlayer(element, 'controls');
    const needsNoBar = hasOwnControls(host) || host.querySelector('media-player-controls');
    if (needsNoBar && this.#adopted.delete('controls')) host.controls = false;
  }

  /** Until the element has been opened, play and pause are passed straight on. */
  followPlayer(): void {
    const { media, load, paused } = this.#player;
    if (media || !load) return;
    if (load.intent === 'none') this.shown?.pause?.();
    else if (!paused && this.shown?.paused) this.shown.play().catch(leaveToBackend);
  }

  render(): TemplateResult {
    return html`<slot name="media" ?hidden=${!this.shown}></slot>`;
  }

  #take(element: HTMLVideoElement): void {
    const host = this.#host;
    let isInUse = true;
    this.slotted = {
      element,
      get isInUse(): boolean {
        return isInUse;
      },
      set isInUse(value) {
        isInUse = value;
        if (!value) element.pause?.();
        host.requestUpdate();
      },
    };
    this.#adoptSettings(element);
    this.#watch(element);
  }

  #adoptSettings(element: HTMLVideoElement): void {
    const host = this.#host;
    const { volume = 1, playbackRate = 1 } = element;
    // A script that creates a `<video>` and then sets the attribute means it, although that mutes nothing.
    if (element.muted || (element.hasAttribute('muted') && !element.currentTime)) host.muted = true;
    if (volume !== 1) host.volume = volume;
    if (playbackRate !== 1) host.playbackRate = playbackRate;
  }

  #watch(element: HTMLVideoElement): void {
    this.#tenure = new AbortController();
    const { signal } = this.#tenure;
    const changed = (): void => this.#listener.changed();
    const attributes = new MutationObserver(changed);
    attributes.observe(element, { attributeFilter: ['src', 'slot', 'controls', 'loop'], childList: true });
    signal.addEventListener('abort', () => attributes.disconnect());
    // These tell of a new `srcObject`, and of the `<source>` that the browser has settled on.
    for (const type of ['loadstart', 'loadedmetadata']) element.addEventListener(type, changed, { signal });
    const emptied = (): void => {
      if (this.#player.media && this.shown && !element.readyState) this.#listener.reset();
    };
    element.addEventListener('emptied', emptied, { signal });
    const played = (): void => {
      if (element.paused || this.#player.media?.playback.picture === element) return;
      if (this.shown || this.#player.media) void this.#player.play();
      if (!this.shown) element.pause();
    };
    element.addEventListener('play', played, { signal });
  }

  /** Without its controls the element cannot have the focus, and the keys would stop working. */
  #takeFocusFrom(element: HTMLElement): void {
    if ((element.getRootNode() as Document | ShadowRoot).activeElement !== element) return;
    element.blur();
    queueMicrotask(() => this.#host.focus({ preventScroll: true }));
  }

  #moveToPlayer(element: Element, attribute: string): void {
    if (!element.hasAttribute(attribute)) return;
    element.removeAttribute(attribute);
    this.#taken.add(attribute);
    if (this.#host.hasAttribute(attribute)) return;
    this.#host.setAttribute(attribute, '');
    this.#adopted.add(attribute);
  }

  #letGo(): void {
    this.#tenure?.abort();
    for (const attribute of this.#taken) this.slotted?.element.setAttribute(attribute, '');
    for (const attribute of this.#adopted) this.#host.removeAttribute(attribute);
    this.#taken.clear();
    this.#adopted.clear();
    this.slotted = undefined;
  }
}

/** The backend plays again when it has opened the element, and then tells of a refusal. */
function leaveToBackend(): void {}
