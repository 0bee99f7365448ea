/** The events of `HTMLMediaElement`. Code made for `<video>` expects them after the call that caused them has returned. */
export class StandardEvents {
  readonly #target: EventTarget;
  #announcedPaused = true;

  constructor(target: EventTarget) {
    this.#target = target;
  }

  queue(...types: string[]): void {
    for (const type of types) queueMicrotask(() => this.#target.dispatchEvent(new Event(type)));
  }

  /** Fires `pause` or `play`, if `paused` is not what it was at the last call. */
  announce({ paused, hasData }: { paused: boolean; hasData: boolean }): void {
    if (paused === this.#announcedPaused) return;
    this.#announcedPaused = paused;
    if (paused) this.queue('timeupdate', 'pause');
    else if (hasData) this.queue('play');
    else this.queue('play', 'waiting');
  }
}
