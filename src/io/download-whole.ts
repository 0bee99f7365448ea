import { MediaCtrlError } from '../util/errors.js';

const MEBIBYTE = 2 ** 20;
const LIMIT_MIB = 256;
/** Chunks are appended to the blob in batches of this size. */
const BATCH_BYTES = 8 * MEBIBYTE;

/** What this needs of a `MediaResource`. */
interface Resource {
  readonly signal: AbortSignal;
  readonly size?: number;
  readonly isRadio: boolean;
  readSome(start: number, end: number, signal: AbortSignal): Promise<Uint8Array>;
  rest(): void;
}

/** Reads a whole file into a blob. Above 256 MiB it throws an error whose message begins with `reason`. */
export async function downloadWhole(resource: Resource, reason: string): Promise<Blob> {
  let held = new Blob();
  let pieces: Uint8Array[] = [];
  let position = 0;
  for (;;) {
    const piece = await resource.readSome(position, Infinity, resource.signal);
    pieces.push(piece);
    position += piece.length;
    refuseUnlessHoldable(resource, reason, position);
    if (piece.length && position - held.size < BATCH_BYTES) continue;
    // Appending as we go lets the browser move the blob to disk.
    held = new Blob([held, ...(pieces as BlobPart[])]);
    pieces = [];
    if (!piece.length) return held;
  }
}

function refuseUnlessHoldable(resource: Resource, reason: string, received: number): void {
  const isTooLarge = Math.max(received, resource.size ?? 0) > LIMIT_MIB * MEBIBYTE;
  if (!isTooLarge && !resource.isRadio) return;
  resource.rest();
  const message = resource.isRadio
    ? 'A radio station cannot be played with headers. Put the token in its address.'
    : `${reason}, and the file is over ${LIMIT_MIB} MiB.`;
  throw new MediaCtrlError('limit', message, { finding: 'too-large' });
}
