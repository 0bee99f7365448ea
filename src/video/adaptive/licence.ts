import type { Source } from '../../io/source.js';
import { isRefusal } from '../../util/errors.js';

/** Whether a licence request may need the page's headers or cookies, which the engines do not send. */
export const needsAccess = (source: Source): boolean => source.hasHeaders() || source.access.credentials === 'include';

/**
 * Bypasses the proxy, which may not forward a POST. A third-party server with wildcard CORS fails requests with
 * cookies, so those are sent only after a 401 or 403.
 */
export async function fetchLicence({ address, access }: Source, url: string, init: RequestInit): Promise<Response> {
  if (new URL(url, document.baseURI).origin === new URL(address).origin) return access.fetch(url, init);
  const response = await fetch(url, init);
  const mayNeedCookies = isRefusal(response.status) && access.credentials === 'include';
  return mayNeedCookies ? access.fetch(url, init).catch(() => response) : response;
}
