/** The prefix of the cue class that carries an SRT colour, as in `color-orange` or `color-ff8000`. */
export const COLOUR_CLASS = 'color-';

/** Plain text as the markup of a cue. */
export const escapeCueText = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** Wraps markup in tags, such as `i`. */
export function enclose(markup: string, tags: readonly string[]): string {
  return markup && tags.reduce((inner, tag) => `<${tag}>${inner}</${tag}>`, markup);
}

/** The same for plain text. */
export const markUp = (text: string, tags: readonly string[]): string => enclose(escapeCueText(text), tags);
