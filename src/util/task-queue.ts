/** Runs jobs one at a time, in the order in which they were asked for. One that fails does not hold up the next. */
export class TaskQueue {
  #last: Promise<void> = Promise.resolve();

  run<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.#last.then(job);
    // Drop the result, which may be large, so that the queue does not retain it.
    this.#last = Promise.allSettled([result]).then(() => undefined);
    return result;
  }
}
