// MP4's timed text (3GPP TS 26.245), which QuickTime's chapters are written in too.
import { contentsOf, numberAt } from './boxes.js';

const STYLE_RECORD_LENGTH = 12;
const FACES = { b: 1, i: 2, u: 4 };
const BYTE_ORDER_MARKS: Partial<Record<number, string>> = { 0xfeff: 'utf-16be', 0xfffe: 'utf-16le' };

/** A range of the text, counted in characters, and the tags that it is to have. */
export interface StyledRun {
  readonly start: number;
  readonly end: number;
  readonly tags: readonly string[];
}

export function splitTimedText(sample: Uint8Array): { text: string; runs: StyledRun[] } {
  const end = 2 + numberAt(sample, 0, 2);
  const text = new TextDecoder(BYTE_ORDER_MARKS[numberAt(sample, 2, 2)]).decode(sample.subarray(2, end));
  const [styles = new Uint8Array()] = contentsOf(sample.subarray(end), 'styl');
  const runs = Array.from({ length: numberAt(styles, 0, 2) }, (_, index) => {
    const at = 2 + index * STYLE_RECORD_LENGTH;
    const tags = Object.entries(FACES).flatMap(([tag, flag]) => (numberAt(styles, at + 6, 1) & flag ? tag : []));
    return { start: numberAt(styles, at, 2), end: numberAt(styles, at + 2, 2), tags };
  });
  return { text, runs };
}
