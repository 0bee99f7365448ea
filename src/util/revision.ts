/** Tells code that has called a handler, or awaited a backend, whether something else has happened meanwhile. */
export class Revision {
  #number = 0;

  advance(): void {
    this.#number++;
  }

  /** The function returned is true for as long as `advance()` has not been called. */
  mark(): () => boolean {
    const marked = this.#number;
    return () => marked === this.#number;
  }
}
