import { joinBytes } from '../../util/bytes.js';
import type { TagText } from '../media-info.js';

const SPACE = Uint8Array.of(32);

/** Returns a decoder for these texts. Their encoding is guessed from all together, as one alone is too short. */
export async function decoderFor(texts: readonly TagText[]): Promise<(text: TagText) => string> {
  const bytes = joinBytes(texts.flatMap((text) => (typeof text === 'string' ? [] : [text.filter(Boolean), SPACE])));
  const isUtf8 = !new TextDecoder().decode(bytes).includes('\ufffd');
  const label = isUtf8 ? 'utf-8' : (await import('./guess-code-page.js')).guessCodePage(bytes, navigator.languages);
  return (text) => (typeof text === 'string' ? text : new TextDecoder(label).decode(text));
}
