import { unlessAborted } from '../../util/abort.js';
import type { BackendContext } from '../../player/backend.js';
import { resumingSource } from '../../io/resuming-source.js';
import { findPacket, PACKET_LENGTH } from '../../probe/mpeg-ts/ts-packets.js';

/** A transport stream of no stated length that has not ended within either of these is taken for a broadcast. */
const FILE_MS = 1000;
const FILE_BYTES = 16 * 2 ** 20;
const TELLING_LENGTH = 4 * PACKET_LENGTH;
const OK = 200;

export interface FirstResponse {
  readonly response: Response;
  /** Present if it is an endless transport stream: what has come so far. The response still has that too. */
  readonly endlessHead?: Uint8Array;
  readonly requestedAt: number;
}

/** Asks for the source from its start, and finds out whether it is a broadcast. */
export async function requestStart(context: BackendContext): Promise<FirstResponse> {
  const requestedAt = performance.now();
  let endlessHead: Uint8Array | undefined = undefined;
  // A broadcast cannot be taken up where it was cut.
  const source = resumingSource(context, () => !endlessHead);
  const response = await source.fetch({ headers: { Range: 'bytes=0-' } });
  const { body, status, headers } = response;
  if (!body || status !== OK || headers.has('Content-Length')) return { response, requestedAt };

  const [sample, whole] = body.tee();
  endlessHead = await readIfEndless(sample);
  return { response: new Response(whole, response), endlessHead, requestedAt };
}

async function readIfEndless(body: ReadableStream<Uint8Array>): Promise<Uint8Array | undefined> {
  const reader = body.getReader();
  const pieces: Uint8Array[] = [];
  let length = 0;
  /** Tells whether the response goes on. */
  async function readUpTo(limit: number, timeUp = new AbortController().signal): Promise<boolean> {
    while (length < limit && !timeUp.aborted) {
      const result = await unlessAborted(timeUp, reader.read());
      if (result?.done) return false;
      if (result) pieces.push(result.value);
      length += result?.value.length ?? 0;
    }
    return true;
  }
  const readSoFar = async (): Promise<Uint8Array> => new Uint8Array(await new Blob(pieces as BlobPart[]).arrayBuffer());

  try {
    if (!(await readUpTo(TELLING_LENGTH))) return undefined;
    if (findPacket((await readSoFar()).subarray(0, TELLING_LENGTH)) === undefined) return undefined;
    return (await readUpTo(FILE_BYTES, AbortSignal.timeout(FILE_MS))) ? await readSoFar() : undefined;
  } finally {
    reader.cancel().catch(() => {
      // The other branch of the body tells of any failure.
    });
  }
}
