const MAX_LENGTH = 80;

/** The last part of a URL's path, decoded. It leaves out the query, where signed URLs keep their secrets. */
export function fileNameOf(url: string): string {
  const name = new URL(url, document.baseURI).pathname.split('/').at(-1)!;
  try {
    return decodeURIComponent(name).slice(0, MAX_LENGTH);
  } catch {
    // It is not UTF-8.
    return name.slice(0, MAX_LENGTH);
  }
}

/** A `blob:` or `data:` URL has no file name, so a link to it gives one: its `download` attribute, or else its text. */
export function localFileName(url: string, link?: HTMLAnchorElement): string | undefined {
  return link?.href === url && /^(blob|data):/.test(url) ? link.download || link.text.trim() : undefined;
}
