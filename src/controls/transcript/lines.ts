import { htmlOf } from '../../tracks/cue-html.js';
import { Revision } from '../../util/revision.js';
import { timeSlicer } from '../../util/time-slice.js';
import { Blocks, LINES_PER_BLOCK } from './blocks.js';

/** In the media's time. The delay of captions does not move descriptions. */
export const startOf = ({ startTime, track }: VTTCue, delay: number): number =>
  track?.kind === 'descriptions' ? startTime : startTime + delay;

/** The lines of a transcript, one for each cue. They are plain text in the page, so that the browser's find has them. */
export class Lines {
  readonly list = Object.assign(document.createElement('div'), { role: 'group' });
  readonly blocks = new Blocks(this.list);
  readonly #lines = new Map<VTTCue, HTMLElement>();
  readonly #shown = new Revision();
  #tabStop?: HTMLElement;
  #lockedAfter = Infinity;
  #delay = 0;
  readonly #cues = new WeakMap<EventTarget, VTTCue>();

  lineOf(cue?: VTTCue): HTMLElement | undefined {
    return cue && this.#lines.get(cue);
  }

  cueOf(line: EventTarget): VTTCue | undefined {
    return this.#cues.get(line);
  }

  /** Reuses existing lines, which keeps the viewer's selection and focus. A newer call cancels this one. */
  async show(cues: readonly VTTCue[]): Promise<void> {
    this.#shown.advance();
    const isNewest = this.#shown.mark();
    const giveWay = timeSlicer();
    const work = this.#update(cues);
    for (let count = 1; isNewest() && !work.next().done; count++) {
      // Yield only every 100 lines, so that a short list is never seen half done.
      const turn = count % LINES_PER_BLOCK === 0 && giveWay();
      if (turn) await turn;
    }
  }

  /** Marks the lines that begin after a time, in seconds, as out of reach. */
  lockAfter(time: number, delay: number): void {
    const [timeBefore, delayBefore] = [this.#lockedAfter, this.#delay];
    if (time === timeBefore && delay === delayBefore) return;
    this.#lockedAfter = time;
    this.#delay = delay;
    for (const [cue, line] of this.#lines) {
      const wasLocked = startOf(cue, delayBefore) > timeBefore;
      if (wasLocked !== this.#isLocked(cue)) this.#markLock(cue, line);
    }
  }

  /** The lines are one tab stop together. */
  makeTabStop(line: HTMLElement): void {
    if (this.#tabStop) this.#tabStop.tabIndex = -1;
    this.#tabStop = line;
    line.tabIndex = 0;
  }

  /** Yields after each line. */
  *#update(cues: readonly VTTCue[]): Generator<void> {
    const wanted = new Set(cues);
    for (const [cue, line] of this.#lines) {
      if (!wanted.has(cue) && this.#lines.delete(cue)) this.blocks.remove(line);
      yield;
    }
    this.blocks.expect(cues.length);
    let previous: HTMLElement | undefined;
    let speaker: string | undefined;
    for (const cue of cues) {
      const line = this.#lines.get(cue) ?? this.#create(cue);
      this.blocks.place(line, previous);
      previous = line;
      if (!this.#tabStop?.parentNode) this.makeTabStop(line);
      for (const name of line.hasAttribute('data-voices') ? line.querySelectorAll<HTMLElement>('[part=speaker]') : []) {
        name.hidden = name.textContent === speaker;
        speaker = name.textContent ?? undefined;
      }
      yield;
    }
  }

  #isLocked(cue: VTTCue): boolean {
    return startOf(cue, this.#delay) > this.#lockedAfter;
  }

  #markLock(cue: VTTCue, line: HTMLElement): void {
    const isLocked = this.#isLocked(cue);
    line.part.toggle('locked-line', isLocked);
    line.ariaDisabled = isLocked ? 'true' : null;
  }

  #create(cue: VTTCue): HTMLElement {
    const line = Object.assign(document.createElement('div'), { role: 'button', tabIndex: -1, dir: 'auto' });
    line.part.add('line');
    if (cue.track?.kind === 'descriptions') {
      line.part.add('description');
      line.lang = cue.track.language;
    }
    if (this.#isLocked(cue)) this.#markLock(cue, line);
    line.append(htmlOf(cue));
    for (const voice of line.querySelectorAll('span[title]:not([title=""])')) {
      const name = Object.assign(document.createElement('b'), { textContent: `${voice.getAttribute('title')}: ` });
      name.part.add('speaker');
      voice.removeAttribute('title');
      voice.before(name);
      line.dataset.voices = '';
    }
    this.#cues.set(line, cue);
    this.#lines.set(cue, line);
    return line;
  }
}
