import type { Dialogue } from 'ass-compiler';
import { applySettings } from '../formats/cue-settings.js';
import { markUp } from '../formats/markup.js';
import { fragmentsOf, linesOf, type Script, type Tag } from './dialogue.js';

const COLUMNS = [
  { align: 'left', anchor: 'line-left' },
  { align: 'center', anchor: 'center' },
  { align: 'right', anchor: 'line-right' },
];
/** From the bottom up. */
const ROWS = [
  { line: '', anchor: 'end' },
  { line: 'line:50%,center', anchor: 'center' },
  { line: 'line:0', anchor: 'start' },
];
/** A weight from this on is bold. */
const BOLD_WEIGHT = 600;

const facesOf = (tag: Tag): string[] =>
  (['b', 'i', 'u'] as const).filter((face) => tag[face] === 1 || tag[face] >= BOLD_WEIGHT);

/** A line as a plain cue, keeping bold, italics, underline and position. */
export function plainCueOf(dialogue: Dialogue, script: Script): VTTCue | undefined {
  const parts = fragmentsOf(dialogue).map(({ text, tag }) => markUp(linesOf(text, dialogue).join('\n'), facesOf(tag)));
  const markup = parts.join('').trim();
  if (!markup) return undefined;
  const cue = new VTTCue(dialogue.start, dialogue.end, markup);
  applySettings(cue, settingsFor(dialogue, script));
  return cue;
}

function settingsFor({ alignment, pos, move }: Dialogue, { width, height }: Script): string {
  const column = COLUMNS[(alignment - 1) % COLUMNS.length]!;
  const row = ROWS[Math.floor((alignment - 1) / COLUMNS.length)]!;
  const { x = NaN, y = NaN } = pos ?? { x: move?.x1, y: move?.y1 };
  if (isNaN(x + y)) return `align:${column.align} ${row.line}`;
  const percent = (fraction: number): string => `${(Math.max(0, Math.min(fraction, 1)) * 100).toFixed(2)}%`;
  return `align:${column.align} position:${percent(x / width)},${column.anchor} line:${percent(y / height)},${row.anchor}`;
}
