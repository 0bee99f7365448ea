import { Access, type RequestHeaders } from './access.js';
import { MediaCtrlError } from '../util/errors.js';

export type SourceInput = string | URL | Blob | ArrayBuffer | ArrayBufferView | MediaStream;

/** One of several sources of the same media, as a `<source>` is. The first that opens plays. */
export interface Alternative {
  readonly src: SourceInput;
  /** A MIME type, as a hint. */
  readonly type?: string;
  /** Called when the player gives up on it and goes on to the next, also in mid-play. */
  failed?(error: MediaCtrlError): void;
}

export interface LoadOptions {
  /** Backend names, space-separated, tried in that order and no others. */
  backend?: string;
  /** A MIME type, as a hint. */
  type?: string;
  /** An HTTP proxy: a URL whose `{url}` is replaced by the encoded URL. */
  proxy?: string;
  /** Request headers for this load, in place of the element's. */
  headers?: RequestHeaders;
}

/** What a backend is asked to open. */
export interface Source {
  /** The page's URL made absolute, an object URL for a file, or `''` for a stream. */
  readonly address: string;
  /** What to request: `address` without its `#t=`, through the proxy if there is one. */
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
  /** Routes any further URL of this load, such as a segment's, through the proxy. */
  relay(address: string): string;
  /** Requests the source with the page's credentials mode and headers. A file answers whole, whatever the `Range`. */
  fetch(init?: RequestInit): Promise<Response>;
  /** @internal The same for any further URL of this load, through the proxy. */
  fetchOther(address: string, init?: RequestInit): Promise<Response>;
  /** @internal */
  readonly access: Access;
  /** @internal Whether its requests carry headers of the page's, which no `<video>` or `<img>` can send. */
  hasHeaders(): boolean;
}

/** Where a source is, and the path or file name that its extension is read from. */
type Location = Pick<Source, 'address' | 'blob' | 'stream'> & { readonly name: string };

/** URLs that never reach a server. */
const LOCAL_SCHEMES = ['blob:', 'data:'];

// Unlike `instanceof`, this also knows objects that were made in another frame.
const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

function locate(input: SourceInput, signal: AbortSignal): Location {
  if (ArrayBuffer.isView(input)) return locateFile(new Blob([input as BlobPart]), signal);
  switch (classOf(input)) {
    case 'ArrayBuffer':
      return locateFile(new Blob([input as ArrayBuffer]), signal);
    case 'Blob':
    case 'File':
      return locateFile(input as Blob, signal);
    case 'MediaStream':
    case 'CanvasCaptureMediaStream':
      return { address: '', name: '', stream: input as MediaStream };
    case 'String':
    case 'URL':
      if (input) return locateUrl(input as string);
  }
  throw notASource(input);
}

function locateUrl(input: string): Location {
  try {
    const { href, pathname } = new URL(input, document.baseURI);
    return { address: href, name: pathname };
  } catch {
    throw notASource(input);
  }
}

function notASource(input: SourceInput): MediaCtrlError {
  return new MediaCtrlError('unsupported', `"${input as string}" is not a URL, a file, bytes or a stream.`);
}

function locateFile(blob: Blob & { name?: string }, signal: AbortSignal): Location {
  const address = URL.createObjectURL(blob);
  signal.addEventListener('abort', () => URL.revokeObjectURL(address));
  return { address, name: blob.name ?? '', blob };
}

const hasTimeFragment = (url: string): boolean => new URLSearchParams(url.split('#')[1]).has('t');

/** A blob's object URL is revoked, and requests are aborted, when `signal` aborts. */
export function createSource(
  input: SourceInput,
  { type, proxy }: LoadOptions,
  access: Access,
  signal: AbortSignal,
): Source {
  if (proxy && !proxy.includes('{url}')) throw new MediaCtrlError('network', `The proxy needs {url} in it.`);
  const { address, name, blob, stream } = locate(input, signal);
  const relay = (to: string): string => {
    // Strip `#t=`, or the `<video>` would apply the time fragment as well as the player.
    const bare = hasTimeFragment(to) ? to.split('#')[0]! : to;
    const isLocal = !bare || LOCAL_SCHEMES.some((scheme) => bare.startsWith(scheme));
    return proxy && !isLocal ? proxy.replaceAll('{url}', encodeURIComponent(bare)) : bare;
  };
  const url = relay(address);
  const fetchOther: Source['fetchOther'] = (to, init) => access.fetch(to, { signal, ...init }, relay(to));
  return {
    address,
    url,

    extension: /\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? '',
    type: (type || blob?.type || '').toLowerCase(),
    blob,
    stream,
    crossOrigin: access.crossOrigin,
    access,
    relay,
    fetch: async (init) => (blob ? new Response(blob) : fetchOther(address, init)),
    fetchOther,
    hasHeaders: () => access.sendsHeadersTo(address),
  };
}

/** An empty source of which only the type is known. */
export function sourceOfType(type: string): Source {
  return createSource('data:,', { type }, new Access(null), AbortSignal.abort());
}
