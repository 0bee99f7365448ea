/** Lets any number of waiters sleep until something has changed. Each checks its own condition again. */
export class Wakeup {
  #next?: Promise<void>;
  #wake?: () => void;

  wait(): Promise<void> {
    this.#next ??= new Promise((resolve) => {
      this.#wake = resolve;
    });
    return this.#next;
  }

  wake(): void {
    this.#wake?.();
    this.#next = undefined;
  }
}
