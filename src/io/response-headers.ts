/** Icecast and SHOUTcast mark their streams with these. */
const RADIO_HEADERS = ['icy-name', 'icy-br', 'icy-pub'];

/** The `ETag`, or else `Last-Modified`. `W/` is dropped, as a compressing proxy adds it. */
export function validatorOf(headers: Headers): string | undefined {
  return headers.get('ETag')?.replace(/^W\//, '') ?? headers.get('Last-Modified') ?? undefined;
}

export const isRadio = (headers: Headers): boolean => RADIO_HEADERS.some((name) => headers.has(name));

export const isCompressed = (headers: Headers): boolean =>
  /gzip|deflate|br|zstd/i.test(headers.get('Content-Encoding') ?? '');

export const isWebPage = (headers: Headers): boolean => !!headers.get('Content-Type')?.startsWith('text/html');
