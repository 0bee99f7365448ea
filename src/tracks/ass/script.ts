// ASS and SSA. ass-compiler reads the header and each line.
import type { CompiledASS, Dialogue } from 'ass-compiler';
import { compileDialogues } from 'ass-compiler/src/compiler/dialogues.js';
import { compile } from 'ass-compiler/src/compiler/index.js';
import { parseDialogue } from 'ass-compiler/src/parser/dialogue.js';
import type { Attachment } from '../../probe/media-info.js';
import type { Layer, LayerContext, LayerSource } from '../layers/layer.js';
import { fragmentsOf, type AssEvent, type Script } from './dialogue.js';
import { timeSyllables } from './karaoke.js';
import { plainCueOf } from './plain-cue.js';

/** The default `PlayResX` and `PlayResY`. */
const USUAL_SIZE = { width: 384, height: 288 };
/** ASS numbers alignments like a numeric keypad. SSA has its own numbers. */
const KEYPAD_OF_SSA: Partial<Record<number, number>> = { 5: 7, 6: 8, 7: 9, 9: 4, 10: 5, 11: 6 };
const BOTTOM_CENTRE = 2;
/** ass-compiler's time for a line is quadratic in its length and its number of override blocks. */
const LONGEST_LINE = 2 ** 17;
const MOST_BLOCKS = 500;
const LONG_SPACE = /(\s{100})\s+/g;

/** The styles of a script, and those of its lines that have been read. */
export class AssScript implements Script, LayerSource {
  readonly plainCues = new WeakSet<TextTrackCue>();
  readonly events: AssEvent[] = [];
  readonly fontNames = new Set<string>();
  readonly info: CompiledASS['info'];
  readonly styles: CompiledASS['styles'];
  readonly width: number;
  readonly height: number;
  listAttachments: () => Promise<Attachment[]> = () => Promise.resolve([]);

  constructor(header: string) {
    const lines = header.split(/\r\n|\r|\n/).filter(({ length }) => length <= LONGEST_LINE);
    const text = lines.join('\n').replace(LONG_SPACE, '$1\n');
    const { info, styles, width, height } = compile(text, { defaultInfo: { WrapStyle: '0' } });
    this.info = info;
    // With no prototype, as a line may name any style.
    this.styles = Object.assign(Object.create(null) as typeof styles, styles);
    this.width = width || (height * USUAL_SIZE.width) / USUAL_SIZE.height || USUAL_SIZE.width;
    this.height = height || (width * USUAL_SIZE.height) / USUAL_SIZE.width || USUAL_SIZE.height;
    if (!/^\[V4 Styles\]/im.test(text)) return;
    for (const { style, tag } of Object.values(styles)) {
      style.Alignment = KEYPAD_OF_SSA[style.Alignment] ?? style.Alignment;
      // SSA has one colour for the outline and the shadow.
      Object.assign(tag, { c3: tag.c4, a3: tag.a4 });
    }
  }

  /** Adds a line, and returns its plain cue if it has text. Throws if it is invalid. Matroska supplies `known`. */
  add(
    fields: string,
    format: readonly string[],
    known?: Pick<AssEvent, 'start' | 'end' | 'order'>,
  ): VTTCue | undefined {
    if (fields.length > LONGEST_LINE || fields.split('{').length > MOST_BLOCKS + 1) throw new Error('Too long.');
    const line = { fields: fields.replace(LONG_SPACE, '$1'), format, ...known };
    const dialogue = this.compile(line);
    if (!dialogue) return undefined;
    const { start, end } = dialogue;
    if (!isFinite(start + end)) throw new Error('Bad times.');
    this.events.push({ order: this.events.length, ...line, start, end });
    for (const { tag, text } of fragmentsOf(dialogue)) if (text) this.fontNames.add(tag.fn);
    const cue = plainCueOf(dialogue, this);
    if (cue) this.plainCues.add(cue);
    return cue;
  }

  compile({
    fields,
    format,
    start,
    end,
  }: Pick<AssEvent, 'fields' | 'format'> & Partial<AssEvent>): Dialogue | undefined {
    const parsed = parseDialogue(fields, format);
    parsed.Start = start ?? parsed.Start;
    parsed.End = end ?? parsed.End;
    timeSyllables(parsed.Text.parsed);
    const [dialogue] = compileDialogues({ styles: this.styles, dialogues: [parsed] });
    if (!dialogue) return undefined;
    // ass-compiler renumbers layers from the lowest that it is given, so restore the original.
    dialogue.layer = parsed.Layer || 0;
    if (![1, 2, 3, 4, 5, 6, 7, 8, 9].includes(dialogue.alignment)) dialogue.alignment = BOTTOM_CENTRE;
    for (const { style, fragments } of dialogue.slices) {
      const base = this.styles[style]!.tag;
      for (const fragment of fragments)
        fragment.tag = { ...base, ...fragment.tag, fn: fragment.tag.fn || base.fn || '' };
    }
    return dialogue;
  }

  async createLayer(context: LayerContext): Promise<Layer> {
    return new (await import('./ass-layer.js')).AssLayer(this, context);
  }
}
