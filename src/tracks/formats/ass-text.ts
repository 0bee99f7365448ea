import { markUp } from './markup.js';

/** The area that a script's positions refer to. */
export interface Stage {
  readonly width: number;
  readonly height: number;
  /** SSA numbers alignments in its own way. ASS numbers them as the keys of a numeric keypad lie. */
  readonly hasOldAlignments: boolean;
}

/** What a line's style says. */
export interface Look {
  readonly tags: readonly string[];
  readonly alignment?: number;
}

const BOTTOM_CENTRE = 2;
const KEYPAD_OF_OLD: Partial<Record<number, number>> = { 1: 1, 2: 2, 3: 3, 5: 7, 6: 8, 7: 9, 9: 4, 10: 5, 11: 6 };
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

/** Turns a line into the markup and the settings of a WebVTT cue. Drawings and effects are left out. */
export function interpret(line: string, look: Look, stage: Stage): { markup: string; settings: string } {
  let tags = new Set(look.tags);
  let isDrawing = false;
  let alignment: number | undefined;
  let point: number[] | undefined;
  let markup = '';
  // Blocks of overrides come at the odd places.
  for (const [index, part] of line.split(/\{([^}]*)\}/).entries()) {
    if (index % 2 === 0) {
      if (!isDrawing) markup += markUp(unescape(part), [...tags]);
      continue;
    }
    for (const override of part.split('\\').slice(1)) {
      const [, name = '', digits] = /^([a-z]+)(\d*)\s*$/.exec(override) ?? [];
      const value = Number(digits);
      if (['b', 'i', 'u'].includes(name)) {
        const isOn = digits ? value === 1 || value >= BOLD_WEIGHT : look.tags.includes(name);
        tags[isOn ? 'add' : 'delete'](name);
      }
      if (override.startsWith('r')) tags = new Set(look.tags);
      if (name === 'p') isDrawing = value > 0;
      if (name === 'an') alignment ??= value;
      if (name === 'a') alignment ??= KEYPAD_OF_OLD[value];
      point ??= /^(?:pos|move)\((.*)\)/.exec(override)?.[1]?.split(',').map(Number);
    }
  }
  alignment ??= stage.hasOldAlignments ? KEYPAD_OF_OLD[look.alignment ?? 0] : look.alignment;
  return { markup: markup.trim(), settings: settingsFor(alignment ?? BOTTOM_CENTRE, point, stage) };
}

function unescape(text: string): string {
  return text.replaceAll('\\N', '\n').replaceAll('\\n', ' ').replaceAll('\\h', '\u00a0');
}

function settingsFor(alignment: number, [x = NaN, y = NaN]: number[] = [], { width, height }: Stage): string {
  const column = COLUMNS[(alignment - 1) % COLUMNS.length];
  const row = ROWS[Math.floor((alignment - 1) / COLUMNS.length)];
  if (!column || !row) return '';
  if (isNaN(x + y)) return `align:${column.align} ${row.line}`;
  const percent = (fraction: number): string => `${(Math.max(0, Math.min(fraction, 1)) * 100).toFixed(2)}%`;
  return `align:${column.align} position:${percent(x / width)},${column.anchor} line:${percent(y / height)},${row.anchor}`;
}
