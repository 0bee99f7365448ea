/** Each of these is a syllable or a word, and takes as long to say as about three letters. */
const SYLLABLES = /[\p{N}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;
/** Where to split, from the best place to the worst: after a sentence, a clause, a word, or any character. */
const BREAKS = [/(?<=[.!?।؟]\s|[。！？])/u, /(?<=[,;:،]\s|[、，；])/u, /(?<=\s)/u, /(?:)/u];
/** About two minutes of speech. A longer cue is truncated, as it would hold playback too long. */
const MAX_CHARACTERS = 2000;

/** A cue's plain text, without tags. */
export function textOf({ text }: VTTCue): string {
  // Removing the tags first spares the browser deeply nested markup. Its parser then resolves the entities.
  const plain = new VTTCue(0, 0, text.replace(/<[^>]*>?/g, '')).getCueAsHTML().textContent ?? '';
  return plain.replace(/\s+/g, ' ').trim().slice(0, MAX_CHARACTERS);
}

/** A measure of how long a text takes to say. */
export const lengthInLetters = (text: string): number => text.length + 2 * (text.match(SYLLABLES)?.length ?? 0);

/** Splits a text into parts of at most `maxLetters`. */
export function splitText(text: string, maxLetters: number, [pattern, ...finer] = BREAKS): string[] {
  if (!pattern || lengthInLetters(text) <= maxLetters) return [text];
  const parts: string[] = [];
  for (const piece of text.split(pattern).flatMap((each) => splitText(each, maxLetters, finer))) {
    const fits = parts.length > 0 && lengthInLetters(parts.at(-1) + piece) <= maxLetters;
    parts.push(fits ? parts.pop() + piece : piece);
  }
  return parts;
}
