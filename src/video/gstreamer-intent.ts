/** The element starts or pauses by itself within this time of a change. Later, that is the system's or the viewer's doing. */
const SETTLING_MS = 400;
const CHANGES = ['seeking', 'seeked', 'playing', 'waiting', 'ratechange', 'ended'];

/**
 * Whether a `<video>` in WebKitGTK is meant to play. GStreamer refuses to play or pause while it pre-rolls after a seek or
 * a change of rate. WebKit then gives the element the pipeline's state (`mediaPlayerPlaybackStateChanged`), with the same
 * events as for a call. So the calls are intercepted, to tell the two apart.
 */
export class PlayIntent {
  shouldPlay: boolean;
  readonly #element: HTMLVideoElement;
  readonly #apply: (playing: boolean) => unknown;
  #changedAt = -Infinity;
  /** The last command came from `set`, and so is no news to the player. */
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

  /** Toggles the element, which is then toggled back like one that has done so by itself. */
  restart(): void {
    void Promise.allSettled([this.#apply(this.#element.paused)]);
  }

  /** To be called at `play` and `pause`. Toggles an element back that has toggled by itself, and tells whether the event is to be ignored. */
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
