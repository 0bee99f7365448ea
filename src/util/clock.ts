/** A player's time and timers, in ms. Tests pass in a fake one. */
export interface Clock {
  now(): number;
  /** The function returned cancels the timer. */
  after(ms: number, run: () => void): () => void;
}

export const systemClock: Clock = {
  now: () => performance.now(),
  after(ms, run) {
    const timer = setTimeout(run, ms);
    return () => clearTimeout(timer);
  },
};

/** Settles as `work` does, or rejects after `ms`. */
export function withTimeout<T>(clock: Clock, ms: number, work: T | Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = clock.after(ms, () => reject(new Error(`No answer came within ${ms / 1000} s.`)));
    void Promise.resolve(work).then(resolve, reject).then(cancel);
  });
}
