// Renders one line with ASS.js, adjusted where that differs from libass or does not validate the script.
import type { Dialogue, DialogueDrawing } from 'ass-compiler';
import { renderer, type Store } from 'assjs/src/renderer/renderer.js';
import { fragmentsOf, type Tag } from './dialogue.js';
import { addSweeps, withKaraoke } from './karaoke.js';

const EFFECTS = ['banner', 'scroll up', 'scroll down'];
const BORDERS = ['xbord', 'ybord', 'xshad', 'yshad'] as const;
const BLURS = ['blur', 'be'] as const;
/** In pixels of the script. A filter with a wider radius takes seconds to paint. */
const WIDEST_OUTLINE = 100;
/** ASS.js builds 60 points a second for an accelerated transform, so a longer one is made linear. */
const LONGEST_EASING_MS = 60_000;
/** Beyond any screen. */
const FAR = 1e5;
/** Word boxes are laid out left to right, so right-to-left text is not split into them. */
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/;
const [RIGHT, BOTTOM] = [2, 0];

/** ASS.js scales every length by the video's height over the script's. These factors correct that. */
export interface Scaling {
  /** For horizontal positions, where the script's aspect ratio differs from the video's. */
  readonly x: number;
  readonly border: number;
  readonly blur: number;
}

export interface RenderedLine {
  readonly element: HTMLElement;
  /** Paused. Their time counts from the start of the line. */
  readonly animations: readonly Animation[];
}

export function renderLine(
  dialogue: Dialogue,
  time: number,
  { store, scaling, familyOf }: { store: Store; scaling: Scaling; familyOf(name: string): string },
): RenderedLine {
  const isInFlow = !dialogue.pos && !dialogue.move;
  stretch(dialogue, scaling.x);
  for (const fragment of fragmentsOf(dialogue)) {
    const tag = withKaraoke({ ...fragment.tag, fn: familyOf(fragment.tag.fn) });
    if (fragment.drawing) tag.fscx *= scaling.x;
    scaleOutline(tag, scaling);
    for (const transform of tag.t ?? []) {
      scaleOutline(transform.tag, scaling);
      if (transform.t2 - transform.t1 > LONGEST_EASING_MS) transform.accel = 1;
    }
    fragment.tag = tag;
  }
  if (!EFFECTS.includes(dialogue.effect?.name ?? '')) dialogue.effect = undefined;
  // Without a position, ASS.js adds the margins to a `\move`.
  if (dialogue.move) dialogue.pos = { x: 0, y: 0 };
  if (dialogue.clip?.drawing && dialogue.clip.inverse) {
    invert(dialogue.clip.drawing);
    dialogue.clip.inverse = false;
  }

  const align = { h: (dialogue.alignment - 1) % 3, v: Math.floor((dialogue.alignment - 1) / 3) };
  const { $div: element, animations } = renderer({ ...dialogue, align }, store, time);
  const line = element.querySelector<HTMLElement>('.ASS-dialogue') ?? element;
  // ASS.js counts the right margin twice.
  if (isInFlow && align.h === RIGHT) line.style.left = '100%';
  if (isInFlow && align.v === BOTTOM) line.classList.add('at-bottom');
  return { element, animations: [...animations, ...addSweeps(line, dialogue)] };
}

/**
 * ASS.js makes a box of each fragment, and a line wraps between boxes before it wraps within one. So dialogue with,
 * say, one word in italics gets a box for each word.
 */
export function splitIntoWords(dialogue: Dialogue): void {
  const fragments = fragmentsOf(dialogue);
  const isPlain = ({ text, tag }: (typeof fragments)[number]): boolean =>
    !!text && tag.fscx === 100 && !tag.frz && !tag.t && !tag.syllable && !RIGHT_TO_LEFT.test(text);
  if (fragments.length < 2 || dialogue.pos || dialogue.move || !fragments.every(isPlain)) return;
  for (const slice of dialogue.slices) {
    slice.fragments = slice.fragments.flatMap(({ text, tag }) =>
      text.split(/(?<= )/).map((word) => ({ text: word, tag })),
    );
  }
}

function stretch({ pos, org, move, margin, clip }: Dialogue, factor: number): void {
  // The instructions of a drawing may share points.
  const ofClip = new Set(clip?.drawing?.instructions.flatMap(({ points }) => points));
  for (const point of [pos, org, ...ofClip]) if (point) point.x *= factor;
  if (move) Object.assign(move, { x1: move.x1 * factor, x2: move.x2 * factor });
  Object.assign(margin, { left: margin.left * factor, right: margin.right * factor });
}

function scaleOutline(tag: Partial<Pick<Tag, (typeof BORDERS | typeof BLURS)[number]>>, scaling: Scaling): void {
  for (const name of BORDERS) if (tag[name]) tag[name] = Math.min(tag[name] * scaling.border, WIDEST_OUTLINE);
  for (const name of BLURS) if (tag[name]) tag[name] = Math.min(tag[name] * scaling.blur, WIDEST_OUTLINE);
}

/** Inverts a clip path. ASS.js would bound it by the script's size, which crops a larger player. */
function invert({ instructions }: DialogueDrawing): void {
  const corners = [
    { x: FAR, y: -FAR },
    { x: FAR, y: FAR },
    { x: -FAR, y: FAR },
  ];
  instructions.push({ type: 'M', points: [{ x: -FAR, y: -FAR }] }, { type: 'L', points: corners });
}
