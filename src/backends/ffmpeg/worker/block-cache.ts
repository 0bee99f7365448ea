/** Parts of the file, by index. When there are too many, the one that was used longest ago goes. */
export class BlockCache {
  readonly #blocks = new Map<number, Uint8Array>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  has(index: number): boolean {
    return this.#blocks.has(index);
  }

  /** Takes a block out. */
  take(index: number): Uint8Array | undefined {
    const block = this.#blocks.get(index);
    this.#blocks.delete(index);
    return block;
  }

  put(index: number, block: Uint8Array): void {
    this.#blocks.set(index, block);
    const [oldest] = this.#blocks.keys();
    if (oldest !== undefined && this.#blocks.size > this.#capacity) this.#blocks.delete(oldest);
  }
}
