import type { LiveEngine } from '../../live/live-engine.js';
import type { BackendContext } from '../../player/backend.js';
import { joinBytes } from '../../util/bytes.js';
import { toMediaCtrlError } from '../../util/errors.js';
import { fetchLicence } from './licence.js';

/** Progress callbacks for an engine's download. */
export interface DownloadListener {
  answered(response: Response): void;
  arrived(chunk: Uint8Array): void | Promise<void>;
}

export interface EngineDownload {
  readonly response: Response;
  readonly data: ArrayBuffer;
  /** The base for a manifest's relative URLs: the URL after redirects, but never the proxy's. */
  readonly address: string;
}

/** An engine for previews has no `live`. */
export interface EngineHost {
  readonly context: BackendContext;
  readonly live?: LiveEngine;
  readonly isLicence?: boolean;
}

/** Fetches for hls.js or Shaka, whose own requests would send the page's headers along a cross-origin redirect. */
export async function downloadForEngine(
  { context: { source, report }, live, isLicence }: EngineHost,
  address: string,
  init: RequestInit,
  listener: DownloadListener,
): Promise<EngineDownload> {
  const request = isLicence ? fetchLicence(source, address, init) : source.fetchOther(address, init);
  const response = await request.catch((error: unknown) => {
    // Report it directly: a retry would fail too, and the engine would replace the message.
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
