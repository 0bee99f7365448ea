import { joinBytes } from '../../util/bytes.js';

/** Bytes that wait for a reader. */
export class ByteQueue {
  length = 0;
  readonly #pieces: Uint8Array[] = [];

  push(piece: Uint8Array): void {
    if (piece.length) this.#pieces.push(piece);
    this.length += piece.length;
  }

  /** Moves as many bytes as fit into `target`, and returns the count. */
  take(target: Uint8Array): number {
    let moved = 0;
    while (moved < target.length && this.#pieces.length) {
      const piece = this.#pieces[0]!;
      const part = piece.subarray(0, target.length - moved);
      target.set(part, moved);
      moved += part.length;
      if (part.length < piece.length) this.#pieces[0] = piece.subarray(part.length);
      else this.#pieces.shift();
    }
    this.length -= moved;
    return moved;
  }

  takeAll(): Uint8Array {
    this.length = 0;
    return joinBytes(this.#pieces.splice(0));
  }
}
