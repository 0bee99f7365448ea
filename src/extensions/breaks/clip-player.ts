import type { MediaCtrl, MediaErrorEvent } from '../../core.js';
import { Revision } from '../../util/revision.js';

export interface ClipListener {
  /** Its time or its state has changed. */
  changed(): void;
  /** The browser has paused or started it, as from the picture-in-picture window. */
  toggled(isPlaying: boolean): void;
  ended(): void;
  failed(error: unknown): void;
}

/** A second player, which plays one URL of a break. It gets none of the page's settings, and so none of its `headers`. */
export class ClipPlayer {
  readonly element: MediaCtrl = document.createElement('media-ctrl');
  /** Set while its clip is the one to play. */
  listener?: ClipListener;
  readonly #loads = new Revision();

  constructor() {
    const { element } = this;
    Object.assign(element, { playsInline: true, noAutoresize: true, inert: true });
    for (const type of ['timeupdate', 'playing', 'waiting'])
      element.addEventListener(type, () => this.listener?.changed());
    for (const type of ['play', 'pause']) element.addEventListener(type, () => this.listener?.toggled(!element.paused));
    // The `media-` events are composed, so the page would take them for the programme's, even in the capture phase.
    const dispatch = element.dispatchEvent.bind(element);
    element.dispatchEvent = (event): boolean => (event.composed ? this.#intercept(event) : dispatch(event));
  }

  get isRunning(): boolean {
    return this.element.isPlaying() && this.element.readyState > HTMLMediaElement.HAVE_CURRENT_DATA;
  }

  /** Rejects unless the first frame is ready. */
  async load(url: string): Promise<void> {
    const { element } = this;
    this.#loads.advance();
    element.stopPosition = null;
    if (!(await element.load(url))) throw element.error ?? new Error('Its load was cancelled.');
    if (!element.duration) throw new Error('It is a still image.');
  }

  /** Does nothing if another clip has been loaded by the time that `after` resolves. */
  async unload(after?: Promise<void>): Promise<void> {
    const isNewest = this.#loads.mark();
    if (after) await after;
    if (isNewest()) this.element.src = '';
  }

  /** Safari grants the right to play with sound to each `<video>`, on a `play()` within a gesture. */
  unlock(): void {
    if (this.listener) return;
    void this.element.play();
    this.element.pause();
  }

  /** Vetoes the stop, so that the last frame stays, and any seek from the browser's own controls. */
  #intercept(event: Event): false {
    if (event.type === 'media-stop') this.listener?.ended();
    if (event.type === 'media-error') this.listener?.failed((event as MediaErrorEvent).error);
    return false;
  }
}
