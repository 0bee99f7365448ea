import type { Source } from '../../io/source.js';
import { isRefusal } from '../../util/errors.js';

/** Whether a request for a licence may need what the page has set, which the engines know nothing of. */
export const needsAccess = (source: Source): boolean => source.hasHeaders() || source.access.credentials === 'include';

/**
 * It goes past the proxy, which may not pass on a POST. A third party that allows any origin cannot be asked with cookies,
 * so it gets those only after it has refused.
 */
export async function fetchLicence({ address, access }: Source, url: string, init: RequestInit): Promise<Response> {
  if (new URL(url, document.baseURI).origin === new URL(address).origin) return access.fetch(url, init);
  const response = await fetch(url, init);
  const mayNeedCookies = isRefusal(response.status) && access.credentials === 'include';
  return mayNeedCookies ? access.fetch(url, init).catch(() => response) : response;
}
