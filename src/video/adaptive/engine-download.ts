import type { LiveEngine } from '../../live/live-engine.js';
import type { BackendContext } from '../../player/backend.js';
import { joinBytes } from '../../util/bytes.js';
import { toMediaCtrlError } from '../../util/errors.js';
import { fetchLicence } from './licence.js';

/** What an engine wants to know of a download that is under way. */
export interface DownloadListener {
  answered(response: Response): void;
  arrived(chunk: Uint8Array): void | Promise<void>;
}

export interface EngineDownload {
  readonly response: Response;
  readonly data: ArrayBuffer;
  /** What the URLs in a manifest are relative to: where a redirect led, but never the proxy. */
  readonly address: string;
}

/** An engine for previews has no `live`. */
export interface EngineHost {
  readonly context: BackendContext;
  readonly live?: LiveEngine;
  /** The request is for a licence. */
  readonly isLicence?: boolean;
}

/** Fetches a part of a stream for an engine, whose own requests would take the page's headers along on a redirect. */
export async function downloadForEngine(
  { context: { source, report }, live, isLicence }: EngineHost,
  address: string,
  init: RequestInit,
  listener: DownloadListener,
): Promise<EngineDownload> {
  const request = isLicence ? fetchLicence(source, address, init) : source.fetchOther(address, init);
  const response = await request.catch((error: unknown) => {
    // Another try would end the same way, and the engine would put it in other words.
    if (toMediaCtrlError(error).finding === 'final') report.failed(error);
    throw error;
  });
  listener.answered(response);
  // Read by hand, as Firefox logs an error for a `Response` whose stream is aborted, which each seek does.
  const chunks: Uint8Array[] = [];
  const reader = response.body?.getReader();
  for (let read = await reader?.read(); read?.value; read = await reader?.read()) {
    if (response.ok) live?.noteData();
    if (response.ok) await listener.arrived(read.value);
    chunks.push(read.value);
  }
  const data = joinBytes(chunks).buffer;
  return { response, data, address: source.relay(address) === address ? response.url : address };
}
