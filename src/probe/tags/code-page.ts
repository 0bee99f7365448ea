import { joinBytes } from '../../util/bytes.js';

/** Text, or bytes that should be Latin-1 or ASCII, and that old programs wrote in the code page of their system. */
export type TagText = string | Uint8Array;

const SPACE = Uint8Array.of(32);

/** Gives a function that decodes any of these texts. They are judged together, as one is too short to tell by. */
export async function decoderFor(texts: readonly TagText[]): Promise<(text: TagText) => string> {
  const bytes = joinBytes(texts.flatMap((text) => (typeof text === 'string' ? [] : [text.filter(Boolean), SPACE])));
  const isUtf8 = !new TextDecoder().decode(bytes).includes('\ufffd');
  const label = isUtf8 ? 'utf-8' : (await import('./guess-code-page.js')).guessCodePage(bytes, navigator.languages);
  return (text) => (typeof text === 'string' ? text : new TextDecoder(label).decode(text));
}
