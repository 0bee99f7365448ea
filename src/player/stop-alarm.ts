/** Rings when playback crosses the stop position. `timeupdate` would be up to a quarter of a second late. */
export class StopAlarm {
  /** The stop position in seconds, while it lies ahead. */
  #position?: number;
  #timer?: ReturnType<typeof setTimeout>;

  /** To be called when the playhead jumps or the position changes: only a position that is ahead can be crossed. */
  set(position: number, now: number, duration: number): void {
    this.#position = now < position && position < duration - 0.001 ? position : undefined;
  }

  /** True once for each crossing. */
  crossed(now: number): boolean {
    const crossed = now >= (this.#position ?? Infinity);
    if (crossed) this.#position = undefined;
    return crossed;
  }

  /** Calls `check` when the position is due, given a clock that runs at `rate`. A rate of 0 only cancels. */
  schedule(now: number, rate: number, check: () => void): void {
    clearTimeout(this.#timer);
    if (!rate || !this.#position) return;
    // Capped, as timers overflow after 24 days and clocks drift.
    this.#timer = setTimeout(check, Math.min(((this.#position - now) / rate) * 1000 + 1, 60_000));
  }
}
