/** A play or pause within this time of a state change is GStreamer's doing. A later one is the viewer's or the system's. */
const SETTLING_MS = 400;
const CHANGES = ['seeking', 'seeked', 'playing', 'waiting', 'ratechange', 'ended'];

/**
 * Tracks whether a `<video>` in WebKitGTK should be playing. GStreamer refuses to play or pause while it pre-rolls
 * after a seek or a rate change, and WebKit then gives the element the pipeline's state
 * (`mediaPlayerPlaybackStateChanged`), with the same events as for a call. We wrap `play()` and `pause()` to tell the
 * two apart.
 */
export class PlayIntent {
  shouldPlay: boolean;
  readonly #element: HTMLVideoElement;
  readonly #apply: (playing: boolean) => unknown;
  #changedAt = -Infinity;
  /** The last command came from `set`, so its event is not reported to the player. */
  #isOurs = false;

  /** `onCall` is told when a script calls `play()` or `pause()`. */
  constructor(element: HTMLVideoElement, signal: AbortSignal, onCall: (playing: boolean) => void) {
    const [play, pause] = [element.play.bind(element), element.pause.bind(element)];
    const call = (playing: boolean): unknown => {
      onCall(playing);
      this.#isOurs = false;
      this.shouldPlay = playing;
      return this.#apply(playing);
    };
    this.#element = element;
    this.shouldPlay = !element.paused;
    this.#apply = (playing): unknown => {
      this.#noteChange();
      return playing ? play() : pause();
    };
    const methods = { play: () => call(true), pause: () => call(false) };
    Object.assign(element, methods);
    signal.addEventListener('abort', () => {
      for (const name of ['play', 'pause'] as const)
        if (element[name] === methods[name]) Reflect.deleteProperty(element, name);
    });
    for (const type of CHANGES) element.addEventListener(type, this.#noteChange, { signal });
  }

  get isSettling(): boolean {
    return this.#element.seeking || performance.now() - this.#changedAt < SETTLING_MS;
  }

  set(playing: boolean): void {
    this.shouldPlay = playing;
    this.#isOurs = true;
    void Promise.allSettled([this.#apply(playing)]);
  }

  /** Kicks a stuck pipeline by toggling the element. `absorbToggle` then toggles it back. */
  restart(): void {
    void Promise.allSettled([this.#apply(this.#element.paused)]);
  }

  /** Call on `play` and `pause` events. Reverts a toggle that GStreamer has caused, and returns whether to ignore the event. */
  absorbToggle(): boolean {
    const playing = !this.#element.paused;
    const isOwn = playing !== this.shouldPlay && this.isSettling && this.#element.isConnected;
    if (isOwn) this.set(!playing);
    else if (playing !== this.shouldPlay) [this.shouldPlay, this.#isOurs] = [playing, false];
    return this.#isOurs;
  }

  readonly #noteChange = (): void => {
    this.#changedAt = performance.now();
  };
}
