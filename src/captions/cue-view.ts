import { styles } from './styles.js';

/** Draws cues over the picture. Their markup goes through `getCueAsHTML()`, which makes only inert elements. */
export class CueView {
  readonly #area: HTMLElement;
  readonly #stack = document.createElement('div');
  #shown: readonly VTTCue[] = [];

  constructor(root: ShadowRoot) {
    root.adoptedStyleSheets.push(styles.styleSheet!);
    this.#area = root.querySelector('[part=captions]')!;
    this.#stack.className = 'stack';
  }

  /** `reserve` keeps room for cues where there is no picture to draw them on. */
  show(cues: readonly VTTCue[], reserve: boolean): void {
    this.#area.classList.toggle('reserved', reserve);
    if (cues.length === this.#shown.length && cues.every((cue, index) => cue === this.#shown[index])) return;
    this.#shown = cues;
    this.#stack.replaceChildren();
    this.#area.replaceChildren(this.#stack);
    const boxes: HTMLElement[] = [];
    for (const cue of cues) {
      const placed = !reserve && (cue.line !== 'auto' || cue.vertical);
      const box = (placed ? this.#area : this.#stack).appendChild(drawCue(cue, !!placed));
      if (placed && !cue.vertical) moveClear(box, boxes);
      boxes.push(box);
    }
  }
}

/** Moves a cue off the earlier ones whose text it would cover, away from the edge that it is placed from. */
function moveClear(box: HTMLElement, earlier: HTMLElement[]): void {
  const textOf = (element: HTMLElement): DOMRect => element.firstElementChild!.getBoundingClientRect();
  let moved = 0;
  for (const other of earlier) {
    const [own, taken] = [textOf(box), textOf(other)];
    if (own.left >= taken.right || taken.left >= own.right || own.top >= taken.bottom || taken.top >= own.bottom)
      continue;
    moved += box.style.top ? taken.bottom - own.top : own.bottom - taken.top;
    box.style[box.style.top ? 'marginTop' : 'marginBottom'] = `${moved}px`;
  }
}

function drawCue(cue: VTTCue, placed: boolean): HTMLElement {
  const text = document.createElement('span');
  text.part.add('cue');
  text.append(cue.getCueAsHTML());
  const box = document.createElement('div');
  box.className = 'cue';
  box.lang = cue.track?.language ?? '';
  box.append(text);

  const { style } = box;
  const [offset, size] = extent(cue);
  style.textAlign = cue.align;
  style.inlineSize = `${size}%`;
  style[cue.vertical ? 'top' : 'left'] = `${offset}%`;
  if (!placed) return box;

  style.position = 'absolute';
  if (cue.vertical) style.writingMode = `vertical-${cue.vertical}`;
  const [near, far] = ({ '': ['top', 'bottom'], rl: ['right', 'left'], lr: ['left', 'right'] } as const)[cue.vertical];
  const line = cue.line === 'auto' ? -1 : cue.line;
  if (cue.snapToLines) {
    style[line < 0 ? far : near] = `min(${line < 0 ? -line - 1 : line}lh + 2%, 100% - 2lh)`;
  } else {
    // Shifted by its own size in proportion, so that a cue near the far edge stays inside.
    const shift = { start: line > 80 ? line : 0, center: 50, end: 100 }[cue.lineAlign ?? 'start'];
    style[near] = `${line}%`;
    style.translate = cue.vertical ? `${near === 'right' ? shift : -shift}%` : `0 ${-shift}%`;
  }
  return box;
}

/** Where the cue's box begins along its line and how long it is, in percent, as WebVTT computes them. */
function extent({ align, position, positionAlign, size }: VTTCue): [number, number] {
  const side = { start: 0, left: 0, center: 0.5, end: 1, right: 1 }[align];
  const anchor = { 'line-left': 0, center: 0.5, 'line-right': 1, auto: side }[positionAlign ?? 'auto'];
  const at = position === 'auto' ? side * 100 : position;
  const length = Math.min(size, anchor ? at / anchor : 100, anchor < 1 ? (100 - at) / (1 - anchor) : 100);
  return [at - length * anchor, length];
}
