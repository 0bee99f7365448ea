/** A change counter, to detect whether something else happened during a handler or an `await`. */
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
