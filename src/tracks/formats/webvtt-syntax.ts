// Syntax checks on a WebVTT file, which decide whether it needs the browser's parser.
import { mapInSlices } from '../../util/time-slice.js';

const TIME = String.raw`(?:\d+:)?[0-5]\d:[0-5]\d\.\d{3}`;
const TIMING = new RegExp(String.raw`^[ \t\f]*${TIME}[ \t\f]*-->[ \t\f]*${TIME}(?!\d)`);

const SHARE = String.raw`(?:100|\d\d?)%`;
const PLAIN_SETTING = String.raw`line:(?:0|-?[1-9]\d?|${SHARE})|(?:position|size):${SHARE}|align:(?:start|center|end|left|right)`;
const PLAIN_TIMING = new RegExp(`^${TIME} --> ${TIME}(?: (?:${PLAIN_SETTING}))*$`);
const RESERVED_WORD = /^(?:NOTE|STYLE|REGION)/;

const linesOf = (text: string): string[] => text.split(/\r\n|\r|\n/);
const isPlainText = (line: string): boolean => line === line.trim() && !/-->|\0/.test(line);

export const hasSignature = (text: string): boolean => /^WEBVTT(?:[ \t\r\n]|$)/.test(text);

/** Whether a file has only comments and well-formed cues with the commonest settings, which every parser reads alike. */
export async function isPlain(text: string): Promise<boolean> {
  const [header = '', ...blocks] = text.replace(/\r\n?/g, '\n').split(/\n{2,}/);
  const arePlain = await mapInSlices(blocks, (block) => !block || isComment(block) || isPlainCue(block));
  return !header.includes('-->') && arePlain.every(Boolean);
}

function isComment(block: string): boolean {
  return /^NOTE\s/.test(block) && !block.includes('-->');
}

function isPlainCue(block: string): boolean {
  const lines = block.split('\n').filter(Boolean);
  const timing = lines.findIndex((line) => PLAIN_TIMING.test(line));
  const isInPlace = (timing === 0 || timing === 1) && timing < lines.length - 1;
  const settings: string[] = lines[timing]?.match(/[a-z]+:/g) ?? [];
  const repeatsSetting = new Set(settings).size < settings.length;
  const restIsText = lines.every((line, index) => index === timing || isPlainText(line));
  return isInPlace && restIsText && !repeatsSetting && !RESERVED_WORD.test(block);
}

/** The numbers of the lines that have a timing's arrow, but no timing that WebVTT allows. */
export function badTimingLines(text: string): number[] {
  const isBad = (line: string, index: number): boolean => index > 0 && line.includes('-->') && !TIMING.test(line);
  return linesOf(text).flatMap((line, index) => (isBad(line, index) ? [index + 1] : []));
}
