import { MediaCtrlError } from './errors.js';

export type SourceInput = string | URL | Blob | ArrayBuffer | ArrayBufferView | MediaStream;

export interface LoadOptions {
  /** Backend names, space-separated, tried in that order and no others. */
  backend?: string;
  /** A MIME type, as a hint. */
  type?: string;
  /** An HTTP relay: a URL whose `{url}` is replaced by the encoded address. */
  proxy?: string;
}

/** What a backend is asked to open. */
export interface Source {
  /** The absolute address as the page gave it, an object URL for a file, or `''` for a stream. */
  readonly address: string;
  /** What to request: `address`, through the relay if there is one. */
  readonly url: string;
  /** In lower case, without the dot. Empty once the bytes have told the type. */
  readonly extension: string;
  /** The MIME type in lower case: the page's hint at first, then what the bytes tell. */
  readonly type: string;
  /** The first bytes of the file, known only after some backend has failed. */
  readonly head?: Uint8Array;
  readonly blob?: Blob;
  readonly stream?: MediaStream;
  readonly crossOrigin: string | null;
  /** Routes any further address of this load, such as a segment's, through the relay. */
  relay(address: string): string;
  /** Requests the source with the page's credentials mode. A file answers whole, whatever the `Range`. */
  fetch(init?: RequestInit): Promise<Response>;
}

// Unlike `instanceof`, this also knows objects that were made in another frame.
const isA = (value: unknown, classes: RegExp): boolean => classes.test(Object.prototype.toString.call(value));

/** Whatever the source holds, it releases when `signal` aborts. */
export function createSource(
  input: SourceInput,
  { type, proxy }: LoadOptions,
  crossOrigin: string | null,
  signal: AbortSignal,
): Source {
  if (proxy && !proxy.includes('{url}')) throw new MediaCtrlError('network', `The proxy needs {url} in it.`);
  if (ArrayBuffer.isView(input) || isA(input, / ArrayBuffer]/)) input = new Blob([input as BlobPart]);
  const blob = isA(input, / (Blob|File)]/) ? (input as File) : undefined;
  const stream = isA(input, /MediaStream]/) ? (input as MediaStream) : undefined;
  let address = '';
  let name = '';
  if (blob) {
    address = URL.createObjectURL(blob);
    name = blob.name ?? '';
    signal.addEventListener('abort', () => URL.revokeObjectURL(address));
  } else if (!stream) {
    if (!input || !isA(input, / (String|URL)]/) || !URL.canParse(input as string, document.baseURI)) {
      throw new MediaCtrlError('unsupported', `"${input as string}" is not a URL, a file, bytes or a stream.`);
    }
    ({ href: address, pathname: name } = new URL(input as string, document.baseURI));
  }
  const relay = (to: string): string =>
    proxy && !/^(blob:|data:|$)/.test(to) ? proxy.replaceAll('{url}', encodeURIComponent(to)) : to;
  const url = relay(address);
  return {
    address,
    url,
    extension: /\.(\w+)$/.exec(name)?.[1]!.toLowerCase() ?? '',
    type: (type || blob?.type || '').toLowerCase(),
    blob,
    stream,
    crossOrigin,
    relay,
    fetch: async (init) =>
      blob
        ? new Response(blob)
        : fetch(url, { signal, credentials: crossOrigin === 'use-credentials' ? 'include' : 'same-origin', ...init }),
  };
}
