/** Where a plane lies in ffmpeg's memory, in bytes. */
export interface Plane {
  readonly start: number;
  /** From one row to the next. It includes padding, and is negative for an image that is stored bottom up. */
  readonly stride: number;
  readonly rowBytes: number;
  readonly rows: number;
}

/** Keeps the halving of four packed bytes from carrying a bit into the neighbour. */
const WITHOUT_HIGHEST_BITS = 0x7f7f7f7f;

/** Copies the rows without their padding. */
export function copyPlane(heap: ArrayBufferLike, { start, stride, rowBytes, rows }: Plane, target: Uint8Array): void {
  if (stride === rowBytes) return target.set(new Uint8Array(heap, start, rows * rowBytes));
  for (let row = 0; row < rows; row++) target.set(new Uint8Array(heap, start + row * stride, rowBytes), row * rowBytes);
}

/**
 * Deinterlaces by blending each row 1:2:1 with its neighbours, which removes combing. ffmpeg's `yadif` takes twice as
 * long as decoding, and its cheaper filters cannot leave progressive frames alone.
 */
export function blendFields(heap: ArrayBufferLike, plane: Plane, target: Uint8Array, bytesPerSample: number): void {
  const { start, stride, rowBytes, rows } = plane;
  const isPacked = bytesPerSample === 1 && (start | stride | rowBytes | target.byteOffset) % 4 === 0;
  const Unpacked = bytesPerSample === 1 ? Uint8Array : Uint16Array;
  const Units = isPacked ? Int32Array : Unpacked;
  const size = Units.BYTES_PER_ELEMENT;
  const [from, to] = [
    new Units(heap as ArrayBuffer),
    new Units(target.buffer as ArrayBuffer, target.byteOffset, (rows * rowBytes) / size),
  ];
  const [step, width] = [stride / size, rowBytes / size];
  const blend = isPacked ? blendPackedRow : blendRow;
  // The first row has none above it, and takes the one below twice. The last stays as it is.
  for (let row = 0; row < rows; row++) {
    const at = start / size + row * step;
    const down = row < rows - 1 ? step : 0;
    blend(from, at, row ? -down : down, down, to, row * width, width);
  }
}

type Samples = Int32Array | Uint16Array | Uint8Array;

function blendRow(from: Samples, at: number, up: number, down: number, to: Samples, out: number, width: number): void {
  for (const end = at + width; at < end; at++) to[out++] = (from[at + up]! + 2 * from[at]! + from[at + down]! + 2) >> 2;
}

/** The same for four samples at a time. One mean is rounded down and the other up, to preserve brightness. */
const blendPackedRow: typeof blendRow = (from, at, up, down, to, out, width) => {
  for (const end = at + width; at < end; at++) {
    const over = from[at + up]!;
    const own = from[at]!;
    const under = from[at + down]!;
    const other = ((over & under) + (((over ^ under) >> 1) & WITHOUT_HIGHEST_BITS)) | 0;
    to[out++] = ((own | other) - (((own ^ other) >> 1) & WITHOUT_HIGHEST_BITS)) | 0;
  }
};
