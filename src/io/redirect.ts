import { isMediaCtrlError } from '../util/errors.js';
import { originOf } from './access.js';
import { loadsWithRedirect } from './http.js';
import { isTemporary, type Backoff } from './retry.js';
import type { Source } from './source.js';

/** After this many temporary failures in a row, the original URL is tried too, as the mirror may be gone. */
const FAILURES_BEFORE_LINK = 3;

/** Keyed by the load's `Backoff`, which outlives the resources that are closed after an outage. */
const redirects = new WeakMap<Backoff, Map<string, Redirect>>();

export function redirectOf(source: Source, backoff: Backoff): Redirect {
  const byUrl = redirects.get(backoff) ?? new Map<string, Redirect>();
  const redirect = byUrl.get(source.url) ?? new Redirect(source);
  redirects.set(backoff, byUrl.set(source.url, redirect));
  loadsWithRedirect.add(backoff);
  return redirect;
}

/** Reuses the URL that a source redirects to, as a `<video>` does: the original may expire, or pick another file. */
export class Redirect {
  finalUrl?: string;
  /** The source was last found to answer without CORS headers. */
  isOpaque = false;
  readonly #source: Source;
  #failures = 0;

  constructor(source: Source) {
    this.#source = source;
  }

  /** `check` throws for a response that is not the file. */
  async fetch(init: RequestInit, check: (response: Response) => Promise<void>): Promise<Response> {
    const request = async (url?: string): Promise<Response> => {
      const response = await (url ? this.#fetchFinal(url, init) : this.#source.fetch(init));
      await check(response);
      this.noteSuccess(response);
      return response;
    };
    const { finalUrl } = this;
    if (!finalUrl) return request();
    try {
      return await request(finalUrl);
    } catch (error) {
      init.signal?.throwIfAborted();
      if (isMediaCtrlError(error) && !isTemporary(error)) return request();
      if (++this.#failures < FAILURES_BEFORE_LINK) throw error;
      // If the original URL has expired, keep the temporary error, so that the final URL is retried.
      return request().catch(() => Promise.reject(error as Error));
    }
  }

  noteSuccess({ url }: Response): void {
    // Not `response.redirected`: with headers, `fetchWithin` may have requested the target directly.
    const isElsewhere = url && url !== new URL(this.#source.url, document.baseURI).href.split('#')[0];
    this.finalUrl = isElsewhere && originOf(url) ? url : undefined;
    this.#failures = 0;
    this.isOpaque = false;
  }

  /** Sends only what a real redirect would: to another origin no headers, and cookies only with `use-credentials`. */
  #fetchFinal(url: string, init: RequestInit): Promise<Response> {
    const { access, address, url: first } = this.#source;
    if (originOf(url) === originOf(first)) return access.fetch(address, init, url);
    return fetch(url, { ...init, credentials: access.credentials === 'include' ? 'include' : 'omit' });
  }
}
