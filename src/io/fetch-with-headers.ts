import { isRefusal, MediaCtrlError } from '../util/errors.js';

type HeaderList = readonly (readonly [name: string, value: string])[];

/** The one header that browsers themselves take off a request that is redirected to another origin. */
const isDroppedByBrowser = ([name]: HeaderList[number]): boolean => name.toLowerCase() === 'authorization';

/** Fetches with the page's headers. After a 401 or 403, repeats the request if the page has changed them meanwhile. */
export async function fetchWithHeaders(address: string, init: RequestInit, read: () => HeaderList): Promise<Response> {
  const sent = read();
  const response = await fetchWithin(address, init, sent);
  const wereRenewed = sent.join() !== read().join();
  return wereRenewed && isRefusal(response.status) ? fetchWithHeaders(address, init, read) : response;
}

/** Fetches without leaking the headers to another origin through a redirect. */
async function fetchWithin(address: string, init: RequestInit, list: HeaderList): Promise<Response> {
  const url = new URL(address, document.baseURI);
  const withAll = { ...init, headers: merge(list, init.headers) };
  if (list.every(isDroppedByBrowser)) return fetch(url, withAll);

  const direct = await fetch(url, { ...withAll, redirect: 'manual' });
  if (direct.type !== 'opaqueredirect') return direct;

  // The target of a redirect is hidden from scripts. `same-origin` mode follows it only within the page's origin.
  if (url.origin === location.origin) {
    const nearby = await fetch(url, { ...withAll, mode: 'same-origin' }).catch(() => undefined);
    if (nearby) return nearby;
  }

  const followed = await fetch(url, { ...init, headers: merge(list.filter(isDroppedByBrowser), init.headers) });
  if (!isRefusal(followed.status)) return followed;
  if (followed.redirected) {
    if (new URL(followed.url).origin !== url.origin) return followed;
    const again = await fetch(followed.url, { ...withAll, redirect: 'manual' });
    if (again.type !== 'opaqueredirect') return again;
  }
  throw new MediaCtrlError(
    'network',
    `${url.host} redirects a request that needs headers other than Authorization, and the browser would send those ` +
      'wherever it leads. Use the Authorization header, or give the final address.',
    { status: followed.status, finding: 'final' },
  );
}

/** The request's own headers, such as `Range`, override the page's. */
function merge(list: HeaderList, own: HeadersInit | undefined): Headers {
  const headers = new Headers();
  for (const [name, value] of list) {
    try {
      headers.set(name, value);
    } catch {
      // The browser's error quotes the value, which may be a secret, and so may a malformed name. Quote neither.
      const message = 'One of the headers has a name or a value that HTTP does not allow, such as a line break.';
      throw new MediaCtrlError('network', message, { finding: 'final' });
    }
  }
  for (const [name, value] of new Headers(own)) headers.set(name, value);
  return headers;
}
