import type { CompiledASS, CompiledASSStyleTag, Dialogue, DialogueFragment } from 'ass-compiler';
import type { Attachment } from '../../probe/media-info.js';

/** A syllable of karaoke. Times are in milliseconds from the start of the line. */
export interface Syllable {
  /** `k` changes colour at once, `kf` in a sweep, and `ko` also gets its outline then. */
  readonly kind: 'k' | 'kf' | 'ko';
  readonly start: number;
  readonly duration: number;
}

/** The override tags in effect, on top of the style. */
export type Tag = CompiledASSStyleTag & DialogueFragment['tag'] & { syllable?: Syllable };

/** A `Dialogue` line as raw text, which takes far less memory. It is compiled again when it is due. */
export interface AssEvent {
  readonly fields: string;
  readonly format: readonly string[];
  readonly start: number;
  readonly end: number;
  /** Within a layer, a later line covers an earlier one. */
  readonly order: number;
}

export const fragmentsOf = ({ slices }: Dialogue): (DialogueFragment & { tag: Tag })[] =>
  slices.flatMap(({ fragments }) => fragments as (DialogueFragment & { tag: Tag })[]);

/** What a layer draws from. */
export interface Script extends Readonly<Pick<CompiledASS, 'info' | 'styles' | 'width' | 'height'>> {
  /** Grows while a file is read. */
  readonly events: readonly AssEvent[];
  /** The fonts that the events use. */
  readonly fontNames: ReadonlySet<string>;
  /** The file's attachments, which may include fonts. */
  listAttachments(): Promise<Attachment[]>;
  /** Each fragment of the result has its full `Tag`. Undefined for a line that ends before it starts. */
  compile(event: AssEvent): Dialogue | undefined;
}

/** The text of a fragment, line by line. `\n` breaks a line only where there is no wrapping. */
export const linesOf = (text: string, { q }: Dialogue): string[] =>
  text
    .replaceAll('\\h', '\u00a0')
    .replaceAll('\\n', q === 2 ? '\\N' : ' ')
    .split('\\N');
