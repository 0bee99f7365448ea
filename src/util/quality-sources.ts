/** A `<source>` as it was when it was read. `quality` is its `data-quality`. */
export interface QualitySource {
  readonly src: string;
  readonly type: string;
  readonly quality: string;
}

/** The `<source>` children of a player or of a playlist's item that have a `data-quality`. */
export function qualitySourcesIn(parent: Element | undefined): QualitySource[] {
  return [...(parent?.querySelectorAll<HTMLSourceElement>(':scope > source[src]') ?? [])]
    .filter(({ media }) => matchMedia(media).matches)
    .map(({ src, type, dataset }) => ({ src, type, quality: dataset.quality?.trim() ?? '' }))
    .filter(({ quality }) => quality);
}

/** The URL of a playlist's item, and those of its qualities. */
export const urlsOfItem = (item: HTMLAnchorElement): string[] => [
  item.href,
  ...qualitySourcesIn(item).map(({ src }) => src),
];
