interface Piece {
  readonly start: number;
  readonly end: number;
  readonly bytes: Uint8Array;
}

/** An LRU cache of byte ranges of one file. */
export class ByteCache {
  heldBytes = 0;

  #capacity: number;
  /** In the order of the file. None overlap. */
  readonly #pieces: Piece[] = [];
  /** The same pieces, the least recently used first. */
  readonly #byUse = new Set<Piece>();

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  growTo(capacity: number): void {
    this.#capacity = Math.max(this.#capacity, capacity);
  }

  /** Some or all of the bytes from `start` up to `end`. Undefined if the byte at `start` is not cached. */
  get(start: number, end: number): Uint8Array | undefined {
    const piece = this.#pieces[this.#firstEndingAfter(start)];
    if (!piece || piece.start > start) return undefined;
    this.#byUse.delete(piece);
    this.#byUse.add(piece);
    return piece.bytes.subarray(start - piece.start, end - piece.start);
  }

  /** Stores the bytes that are not cached yet. The caller must not change them afterwards. */
  put(start: number, bytes: Uint8Array): void {
    const end = start + bytes.length;
    for (let at = start; at < end;) {
      const index = this.#firstEndingAfter(at);
      const next = this.#pieces[index];
      const until = Math.min(end, next?.start ?? end);
      // A view of a part would keep the whole of the buffer alive.
      if (until > at)
        this.#insert(index, at, until - at === bytes.length ? bytes : bytes.slice(at - start, until - start));
      at = next?.end ?? end;
    }
    for (const oldest of this.#byUse) {
      if (this.heldBytes <= this.#capacity) break;
      this.#remove(oldest);
    }
  }

  forgetBefore(position: number): void {
    for (const piece of this.#pieces.slice(0, this.#firstEndingAfter(position))) this.#remove(piece);
  }

  /** The first cached position at or after `position`, or `Infinity`. */
  nextHeld(position: number): number {
    return Math.max(position, this.#pieces[this.#firstEndingAfter(position)]?.start ?? Infinity);
  }

  /** The last contiguous cached range that ends at or before `position`, traced back for about `most` bytes. */
  runBefore(position: number, most: number): { start: number; end: number } | undefined {
    let index = this.#firstEndingAfter(position) - 1;
    const last = this.#pieces[index];
    if (!last) return undefined;
    let { start } = last;
    while (last.end - start < most && this.#pieces[--index]?.end === start) start = this.#pieces[index]!.start;
    return { start, end: last.end };
  }

  #firstEndingAfter(position: number): number {
    let [low, high] = [0, this.#pieces.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#pieces[middle]!.end > position) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  #insert(index: number, start: number, bytes: Uint8Array): void {
    const piece = { start, end: start + bytes.length, bytes };
    this.#pieces.splice(index, 0, piece);
    this.#byUse.add(piece);
    this.heldBytes += bytes.length;
  }

  #remove(piece: Piece): void {
    this.#pieces.splice(this.#firstEndingAfter(piece.start), 1);
    this.#byUse.delete(piece);
    this.heldBytes -= piece.bytes.length;
  }
}
