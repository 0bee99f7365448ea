// The box of one cue, laid out by WebVTT's cue settings.

import { drawText } from './cue-text.js';

/** For each writing direction, the edge from which positive lines count, and the one from which negative lines do. */
const EDGES = {
  '': { near: 'top', far: 'bottom' },
  rl: { near: 'right', far: 'left' },
  lr: { near: 'left', far: 'right' },
} as const;
const LAST_LINE = -1;
/** A cue that begins beyond this percentage might run over the far edge. */
const NEAR_FAR_EDGE = 80;

/** Whether a cue has its own line position. The others are stacked at the bottom. */
export const isPlaced = (cue: VTTCue): boolean => cue.line !== 'auto' || Boolean(cue.vertical);

export function drawCue(cue: VTTCue): HTMLElement {
  const box = document.createElement('div');
  box.className = 'cue';
  box.lang = cue.track?.language ?? '';
  box.append(drawText(cue));

  const { offset, length } = extentOf(cue);
  box.style.textAlign = cue.align;
  box.style.inlineSize = `${length}%`;
  box.style[cue.vertical ? 'top' : 'left'] = `${offset}%`;
  return box;
}

export function placeOnLine({ style }: HTMLElement, cue: VTTCue): void {
  style.position = 'absolute';
  if (cue.vertical) style.writingMode = `vertical-${cue.vertical}`;
  const { near, far } = EDGES[cue.vertical];
  const line = cue.line === 'auto' ? LAST_LINE : cue.line;
  if (cue.snapToLines) {
    const edge = line < 0 ? far : near;
    const linesFromEdge = line < 0 ? LAST_LINE - line : line;
    style[edge] = `min(${linesFromEdge}lh + 2%, 100% - 2lh)`;
    return;
  }
  // Shift the box back by a share of its own size, so that a cue near the far edge stays inside.
  const shift = { start: line > NEAR_FAR_EDGE ? line : 0, center: 50, end: 100 }[cue.lineAlign ?? 'start'];
  style[near] = `${line}%`;
  style.translate = { top: `0 ${-shift}%`, right: `${shift}%`, left: `${-shift}%` }[near];
}

/** Moves a cue off the earlier ones whose text it would cover, away from the edge that it is placed from. */
export function moveClear(box: HTMLElement, earlier: readonly HTMLElement[]): void {
  const isFromTop = box.style.top !== '';
  let moved = 0;
  for (const other of earlier) {
    const own = textRectOf(box);
    const taken = textRectOf(other);
    if (!overlap(own, taken)) continue;
    moved += isFromTop ? taken.bottom - own.top : own.bottom - taken.top;
    box.style[isFromTop ? 'marginTop' : 'marginBottom'] = `${moved}px`;
  }
}

export const textRectOf = (box: HTMLElement): DOMRect => (box.firstElementChild ?? box).getBoundingClientRect();

export const overlap = (a: DOMRect, b: DOMRect): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** Where the cue's box begins along its line and how long it is, in percent, as WebVTT computes them. */
function extentOf({ align, position, positionAlign, size }: VTTCue): { offset: number; length: number } {
  const side = { start: 0, left: 0, center: 0.5, end: 1, right: 1 }[align];
  /** The share of the box that lies before its position. */
  const anchor = { 'line-left': 0, center: 0.5, 'line-right': 1, auto: side }[positionAlign ?? 'auto'];
  const at = position === 'auto' ? side * 100 : position;
  const longestForStart = anchor > 0 ? at / anchor : 100;
  const longestForEnd = anchor < 1 ? (100 - at) / (1 - anchor) : 100;
  const length = Math.min(size, longestForStart, longestForEnd);
  return { offset: at - length * anchor, length };
}

/** Multiplies the font size that the page's styles give a box, which must be in the DOM. `zoom` also scales line height. */
export function scaleText(box: HTMLElement, factor: number, zoom: number): void {
  const text = box.firstElementChild as HTMLElement;
  if (factor === 1 && zoom === 1) return;
  const sizeOf = (element: Element): number => parseFloat(getComputedStyle(element).fontSize);
  const share = sizeOf(text) / sizeOf(box) || 1;
  text.style.setProperty('font-size', `${share * factor}em`, 'important');
  if (zoom < 1) box.style.fontSize = `${sizeOf(box) * zoom}px`;
}
