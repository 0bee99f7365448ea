import { isMediaCtrlError } from '../util/errors.js';
import { originOf } from './access.js';
import { loadsWithRedirect } from './http.js';
import { isTemporary, type Backoff } from './retry.js';
import type { Source } from './source.js';

/** After so many failures in a row that are no refusal, the link is asked too: its mirror may be gone for good. */
const FAILURES_BEFORE_LINK = 3;

/** By a load's backoff, as that outlasts the resources that an outage closes. */
const redirects = new WeakMap<Backoff, Map<string, Redirect>>();

export function redirectOf(source: Source, backoff: Backoff): Redirect {
  const byUrl = redirects.get(backoff) ?? new Map<string, Redirect>();
  const redirect = byUrl.get(source.url) ?? new Redirect(source);
  redirects.set(backoff, byUrl.set(source.url, redirect));
  loadsWithRedirect.add(backoff);
  return redirect;
}

/** Keeps the URL that a source redirects to, as a `<video>` does: a link may expire, or pick another variant each time. */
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
      // A link that has expired must not end the wait for the final URL.
      return request().catch(() => Promise.reject(error as Error));
    }
  }

  noteSuccess({ url }: Response): void {
    // With headers, `fetchWithin` may have followed the redirect by a request of its own.
    const isElsewhere = url && url !== new URL(this.#source.url, document.baseURI).href.split('#')[0];
    this.finalUrl = isElsewhere && originOf(url) ? url : undefined;
    this.#failures = 0;
    this.isOpaque = false;
  }

  /** Sends no more than the redirect would have: beyond the first origin no headers, and cookies only by `use-credentials`. */
  #fetchFinal(url: string, init: RequestInit): Promise<Response> {
    const { access, address, url: first } = this.#source;
    if (originOf(url) === originOf(first)) return access.fetch(address, init, url);
    return fetch(url, { ...init, credentials: access.credentials === 'include' ? 'include' : 'omit' });
  }
}
