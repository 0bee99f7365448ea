import { isFullscreen } from '../../controls/commands.js';
import type { SlottedMedia } from '../../player/backend.js';
import type { Player } from '../../player/player.js';
import type { HostSheet } from './host-sheet.js';
import type { Host } from './host.js';
import { hasOwnControls } from './single-controls.js';
import { SlottedLayout } from './slotted-layout.js';

export interface SlotListener {
  /** The element, its children or its URL may have changed. */
  changed(): void;
  /** The page has made the element load again. */
  reset(): void;
}

interface Terms {
  readonly host: Host;
  readonly player: Player;
  readonly listener: SlotListener;
  readonly sheet: HostSheet;
  /** Aborts when the element leaves the slot. */
  readonly signal: AbortSignal;
}

/** Moves the slotted element's settings, controls and layout to the player, until it leaves the slot. */
export class TakeOver {
  readonly layout: SlottedLayout;
  readonly #host: Host;
  readonly #element: HTMLVideoElement;
  /** The attributes removed from the element, to restore when it leaves. */
  readonly #taken = new Set<string>();
  /** The ones among them that were added to the player, to remove then. */
  readonly #adopted = new Set<string>();

  constructor(slotted: SlottedMedia, { host, player, listener, sheet, signal }: Terms) {
    this.#host = host;
    this.#element = slotted.element;
    this.layout = new SlottedLayout(host, slotted.element, sheet);
    this.#adoptSettings(slotted.element);
    this.#watch(slotted, player, listener, signal);
    signal.addEventListener('abort', () => this.#giveBack());
  }

  hostUpdate(): void {
    const host = this.#host;
    const element = this.#element;
    // With its own `loop` the element would never end, and the page could not veto the stop.
    this.#moveToPlayer(element, 'loop');
    // Keep the native controls in the element's own full screen, where ours cannot show.
    if (isFullscreen(element)) return;
    if (element.hasAttribute('controls')) this.#takeFocusFrom(element);
    this.#moveToPlayer(element, 'controls');
    const needsNoBar = hasOwnControls(host) || host.querySelector('media-player-controls');
    if (needsNoBar && this.#adopted.delete('controls')) host.controls = false;
  }

  #adoptSettings(element: HTMLVideoElement): void {
    const host = this.#host;
    const { volume = 1, playbackRate = 1 } = element;
    // Honour a `muted` attribute set by script too, although that does not mute a `<video>`.
    if (element.muted || (element.hasAttribute('muted') && !element.currentTime)) host.muted = true;
    if (volume !== 1) host.volume = volume;
    if (playbackRate !== 1) host.playbackRate = playbackRate;
  }

  #watch(slotted: SlottedMedia, player: Player, listener: SlotListener, signal: AbortSignal): void {
    const { element } = slotted;
    const changed = (): void => listener.changed();
    const attributes = new MutationObserver(changed);
    attributes.observe(element, { attributeFilter: ['src', 'slot', 'controls', 'loop'], childList: true });
    signal.addEventListener('abort', () => attributes.disconnect());
    // These tell of a new `srcObject`, and of the `<source>` that the browser has settled on.
    for (const type of ['loadstart', 'loadedmetadata']) element.addEventListener(type, changed, { signal });
    const emptied = (): void => {
      // Ignore our own reload after an outage, by which time the media's signal has aborted.
      if (player.media?.signal.aborted === false && slotted.isInUse && !element.readyState) listener.reset();
    };
    element.addEventListener('emptied', emptied, { signal });
    const played = (): void => {
      if (element.paused || player.media?.playback.picture === element) return;
      if (slotted.isInUse || player.media) void player.transport.play();
      if (!slotted.isInUse) element.pause();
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

  #giveBack(): void {
    for (const attribute of this.#taken) this.#element.setAttribute(attribute, '');
    for (const attribute of this.#adopted) this.#host.removeAttribute(attribute);
  }
}
