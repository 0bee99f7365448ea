/** Request headers by name. A value that is `null` or `undefined` is left out. */
export type RequestHeaders = Readonly<Record<string, string | null | undefined>> | Headers;

/** What a page's requests for media may carry: cookies, by `crossorigin`, and its own headers. */
export class Access {
  readonly crossOrigin: string | null;
  readonly #home: string;
  readonly #readHeaders: () => RequestHeaders | null | undefined;

  /** Only the origin of `home` gets the headers. They are read for each request, so that a token can be renewed. */
  constructor(crossOrigin: string | null, home = '', readHeaders = (): RequestHeaders | null | undefined => null) {
    this.crossOrigin = crossOrigin;
    this.#home = home;
    this.#readHeaders = readHeaders;
  }

  get credentials(): RequestCredentials {
    return this.crossOrigin === 'use-credentials' ? 'include' : 'same-origin';
  }

  sendsHeadersTo(address: string): boolean {
    if (!listHeaders(this.#readHeaders()).length) return false;
    const origin = originOf(address);
    return !!origin && origin === originOf(this.#home);
  }

  /** `url` is where the request goes, if a proxy stands in for `address`. */
  async fetch(address: string, init?: RequestInit, url = address): Promise<Response> {
    const options = { ...init, credentials: this.credentials };
    if (init?.mode === 'no-cors' || !this.sendsHeadersTo(address)) return fetch(url, options);
    const { fetchWithHeaders } = await import('./fetch-with-headers.js');
    return fetchWithHeaders(url, options, () => listHeaders(this.#readHeaders()));
  }
}

export function listHeaders(headers?: RequestHeaders | null): [name: string, value: string][] {
  const entries = headers instanceof Headers ? [...headers] : Object.entries(headers ?? {});
  return entries.filter((entry): entry is [string, string] => entry[1] !== null && entry[1] !== undefined);
}

/** The origin of an HTTP(S) URL. Undefined for any other URL. */
export function originOf(address: string): string | undefined {
  try {
    const { protocol, origin } = new URL(address, document.baseURI);
    return address && (protocol === 'http:' || protocol === 'https:') ? origin : undefined;
  } catch {
    return undefined;
  }
}
