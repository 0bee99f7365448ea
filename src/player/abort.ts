/** Settles as `work` does, or resolves with nothing as soon as `signal` aborts. */
export function unlessAborted<T>(signal: AbortSignal, work: T | Promise<T>): Promise<T | undefined> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => resolve(undefined);
    if (signal.aborted) giveUp();
    signal.addEventListener('abort', giveUp);
    void Promise.resolve(work)
      .then(resolve, reject)
      .then(() => signal.removeEventListener('abort', giveUp));
  });
}
