/** Begins the class by which a cue's markup holds any colour of SRT's, as `color-orange` or `color-ff8000`. */
export const COLOUR_CLASS = 'color-';

/** Plain text as the markup of a cue. */
export const escapeCueText = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** The same within tags, such as `i`. */
export function markUp(text: string, tags: readonly string[]): string {
  return text && tags.reduce((inner, tag) => `<${tag}>${inner}</${tag}>`, escapeCueText(text));
}
