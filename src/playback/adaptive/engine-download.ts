import type { BackendContext } from '../../player/backend.js';
import { toMediaCtrlError } from '../../player/errors.js';

/** What an engine wants to know of a download that is under way. */
export interface DownloadListener {
  answered(response: Response): void;
  arrived(chunk: Uint8Array): void | Promise<void>;
}

export interface Download {
  readonly response: Response;
  readonly data: ArrayBuffer;
  /** What the addresses in a manifest are relative to: where a redirect led, but never the relay. */
  readonly address: string;
}

/** Fetches a part of a stream for an engine, whose own requests would take the page's headers along on a redirect. */
export async function downloadForEngine(
  { source, report }: BackendContext,
  address: string,
  init: RequestInit,
  listener: DownloadListener,
): Promise<Download> {
  const response = await source.fetchOther(address, init).catch((error: unknown) => {
    // Another try would end the same way, and the engine would put it in other words.
    if (toMediaCtrlError(error).finding === 'final') report.failed(error);
    throw error;
  });
  listener.answered(response);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    async transform(chunk, output): Promise<void> {
      report.changed('buffered');
      if (response.ok) await listener.arrived(chunk);
      output.enqueue(chunk);
    },
  });
  const data = await new Response(response.body?.pipeThrough(counter)).arrayBuffer();
  return { response, data, address: source.relay(address) === address ? response.url : address };
}
