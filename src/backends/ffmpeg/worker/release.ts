/** Frees a buffer now. A worker makes so little other garbage that hundreds of megabytes would wait for the collector. */
export function release(buffer: ArrayBufferLike): void {
  (buffer as { transfer?(length: number): unknown }).transfer?.(0);
}
