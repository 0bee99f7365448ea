// ASS.js ignores karaoke tags, so they are converted to the `\t` transforms that it does render.
import type { Dialogue, ParsedASSEventTextParsed } from 'ass-compiler';
import { fragmentsOf, linesOf, type Syllable, type Tag } from './dialogue.js';

const CENTISECOND = 10;
const KINDS = { k: 'k', K: 'kf', kf: 'kf', ko: 'ko' } as const;

/** Gives each syllable its time. Runs before the compiler, which drops the pauses that have no text. */
export function timeSyllables(blocks: readonly ParsedASSEventTextParsed[]): void {
  let start = 0;
  let syllable: Syllable | undefined;
  for (const { tags } of blocks) {
    for (const tag of tags) {
      if (tag.kt !== undefined) start = tag.kt * CENTISECOND || 0;
      for (const name of Object.keys(KINDS) as (keyof typeof KINDS)[]) {
        if (tag[name] === undefined) continue;
        syllable = { kind: KINDS[name], start, duration: Math.max(0, tag[name] * CENTISECOND || 0) };
        start += syllable.duration;
      }
    }
    if (syllable) (tags as object[]).push({ syllable });
  }
}

/** Shows a syllable in the secondary colour until it is sung. For `\kf`, the colour changes when the sweep ends. */
export function withKaraoke(tag: Tag): Tag {
  const { syllable, c1, a1, c2, a2, a3, t = [] } = tag;
  if (!syllable) return tag;
  const at = syllable.start + (syllable.kind === 'kf' ? syllable.duration : 0);
  const sung = { t1: at, t2: at, accel: 1, tag: { c1, a1, a3 } };
  return { ...tag, c1: c2, a1: a2, a3: syllable.kind === 'ko' ? 'FF' : a3, t: [sung, ...t] };
}

/** Reveals a copy of each `\kf` syllable in the primary colour, from left to right. Returns the paused animations. */
export function addSweeps(line: HTMLElement, dialogue: Dialogue): Animation[] {
  const spans = line.querySelectorAll<HTMLElement>('[data-text]');
  const tagsOfSpans = fragmentsOf(dialogue).flatMap(({ text, tag }) =>
    linesOf(text, dialogue).flatMap((content) => (content ? tag : [])),
  );
  return tagsOfSpans.flatMap(({ syllable, t }, index) => {
    const span = spans[index];
    if (syllable?.kind !== 'kf' || !span) return [];
    const { c1 = '', a1 = '' } = t![0]!.tag;
    const copy = document.createElement('span');
    copy.className = 'sweep';
    copy.dataset.sung = span.dataset.text;
    const opacity = (255 - parseInt(a1, 16)).toString(16).padStart(2, '0');
    copy.style.color = `#${c1.slice(4)}${c1.slice(2, 4)}${c1.slice(0, 2)}${opacity}`;
    span.append(copy);
    const keyframes = { clipPath: ['inset(-50% 100% -50% 0)', 'inset(-50% 0 -50% 0)'] };
    const animation = copy.animate(keyframes, { delay: syllable.start, duration: syllable.duration });
    animation.pause();
    return animation;
  });
}
