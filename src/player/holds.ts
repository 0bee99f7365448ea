interface Hold {
  readonly owner: object;
  /** The hold shows as buffering. */
  readonly isWaiting: boolean;
}

/** Playback is suspended while at least one hold exists. */
export class Holds {
  readonly #holds = new Set<Hold>();
  readonly #changed: () => void;

  constructor(changed: () => void) {
    this.#changed = changed;
  }

  get isHeld(): boolean {
    return this.#holds.size > 0;
  }

  get isWaiting(): boolean {
    return [...this.#holds].some(({ isWaiting }) => isWaiting);
  }

  isHeldByOtherThan(owner: object): boolean {
    return [...this.#holds].some((hold) => hold.owner !== owner);
  }

  add(hold: Hold): void {
    this.#holds.add(hold);
    this.#changed();
  }

  delete(hold: Hold): void {
    if (this.#holds.delete(hold)) this.#changed();
  }
}
