import type { ReactiveController, ReactiveControllerHost } from '@lit/reactive-element';
import type { MediaCtrl } from '../elements/media-ctrl/media-ctrl.js';

const MEDIA_EVENTS = (
  'loadstart suspend emptied error durationchange resize timeupdate progress play playing waiting pause seeked volumechange ' +
  'ratechange choiceschange fullscreenchange enterpictureinpicture leavepictureinpicture ' +
  'keydown click pointerdown pointermove'
).split(' ');

type Host = HTMLElement & ReactiveControllerHost & { readonly media?: MediaCtrl | null; readonly for?: string | null };

/** Binds a bar to the player that is its `media`, is named by its `for`, or encloses it. */
export class Binding implements ReactiveController {
  media?: MediaCtrl;
  readonly #host: Host;
  readonly #onEvent: (event: Event, media: MediaCtrl) => void;
  #observer?: MutationObserver;

  /** `onEvent` gets the player's events, and one of type `unbound` at the end. */
  constructor(host: Host, onEvent: (event: Event, media: MediaCtrl) => void) {
    this.#host = host;
    this.#onEvent = onEvent;
    host.addController(this);
  }

  handleEvent(event: Event): void {
    this.#onEvent(event, this.media!);
  }

  hostConnected(): void {
    this.#host.requestUpdate();
  }

  /** The update comes a moment later, so a bar that was only moved stays bound. */
  hostDisconnected(): void {
    this.#host.requestUpdate();
  }

  hostUpdate(): void {
    const host = this.#host;
    const root = host.getRootNode() as Document;
    const byId = host.isConnected && !host.media && host.for;
    this.#observer?.disconnect();
    if (byId) {
      // The player may appear, or be replaced, at any time.
      this.#observer ??= new MutationObserver(() => this.#find() !== this.media && host.requestUpdate());
      this.#observer.observe(root, { subtree: true, childList: true, attributeFilter: ['id'] });
    }

    const found = this.#find();
    if (found === this.media) return;
    for (const type of MEDIA_EVENTS) {
      this.media?.removeEventListener(type, this);
      found?.addEventListener(type, this);
    }
    if (this.media) this.handleEvent(new Event('unbound'));
    this.media = found;
  }

  #find(): MediaCtrl | undefined {
    const host = this.#host;
    if (!host.isConnected) return;
    const named = (): Element | null => (host.getRootNode() as Document).getElementById(host.for!);
    const found = host.media || (host.for ? named() : host.closest('media-ctrl'));
    if (found) customElements.upgrade(found);
    return found && 'showPlayerControls' in found ? (found as MediaCtrl) : undefined;
  }
}
