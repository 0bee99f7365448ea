/** Where a plane lies in a frame, in bytes. */
export interface Plane {
  readonly offset: number;
  readonly stride: number;
  readonly rows: number;
}

/** Keeps the halving of four packed bytes from carrying a bit into the neighbour. */
const WITHOUT_HIGHEST_BITS = 0x7f7f7f7f;

/**
 * Blends each row with the two beside it, as 1:2:1, which cancels the combs between the fields. ffmpeg's own `yadif`
 * takes twice as long as decoding does, and its cheaper filters cannot leave progressive frames alone.
 */
export function blendFields(pixels: ArrayBuffer, { offset, stride, rows }: Plane, bytesPerSample: number): void {
  const isPackable = bytesPerSample === 1 && offset % 4 === 0 && stride % 4 === 0;
  if (isPackable) return blendPacked(new Int32Array(pixels, offset, (stride / 4) * rows), stride / 4);
  const width = stride / bytesPerSample;
  blend(new (bytesPerSample === 1 ? Uint8Array : Uint16Array)(pixels, offset, width * rows), width);
}

/** The last row has none below it, and stays as it is. */
function blend(samples: Uint8Array | Uint16Array, width: number): void {
  const above = samples.slice(width, 2 * width);
  for (let row = 0; row + width < samples.length; row += width) {
    for (let x = 0, at = row; x < width; x++, at++) {
      const own = samples[at]!;
      samples[at] = (above[x]! + 2 * own + samples[at + width]! + 2) >> 2;
      above[x] = own;
    }
  }
}

/** The same for four samples at a time. One mean is rounded down and the other up, so the video stays as bright. */
function blendPacked(words: Int32Array, width: number): void {
  const above = words.slice(width, 2 * width);
  for (let row = 0; row + width < words.length; row += width) {
    for (let x = 0, at = row; x < width; x++, at++) {
      const over = above[x]!;
      const own = words[at]!;
      const under = words[at + width]!;
      const other = ((over & under) + (((over ^ under) >> 1) & WITHOUT_HIGHEST_BITS)) | 0;
      words[at] = ((own | other) - (((own ^ other) >> 1) & WITHOUT_HIGHEST_BITS)) | 0;
      above[x] = own;
    }
  }
}
