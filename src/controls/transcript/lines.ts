import { htmlOf } from '../../tracks/cue-html.js';

/** The lines of a transcript, one for each cue. They are plain text in the page, so that the browser's find has them. */
export class Lines {
  readonly list = Object.assign(document.createElement('div'), { role: 'group' });
  #lines = new Map<VTTCue, HTMLElement>();
  #lockedAfter = Infinity;
  readonly #cues = new WeakMap<EventTarget, VTTCue>();

  lineOf(cue?: VTTCue): HTMLElement | undefined {
    return cue && this.#lines.get(cue);
  }

  cueOf(line: EventTarget): VTTCue | undefined {
    return this.#cues.get(line);
  }

  /** Keeps the lines that it has, and with them the viewer's selection and focus. */
  show(cues: readonly VTTCue[]): void {
    const before = this.#lines;
    this.#lines = new Map(cues.map((cue) => [cue, before.get(cue) ?? this.#create(cue)]));
    for (const [cue, line] of before) if (!this.#lines.has(cue)) line.remove();
    let next = this.list.firstElementChild;
    let speaker: string | undefined;
    for (const line of this.#lines.values()) {
      if (line === next) next = line.nextElementSibling;
      else this.list.insertBefore(line, next);
      if (line.dataset.voices === undefined) continue;
      for (const name of line.querySelectorAll<HTMLElement>('[part=speaker]')) {
        name.hidden = name.textContent === speaker;
        speaker = name.textContent ?? undefined;
      }
    }
    if (!this.list.querySelector('[tabindex="0"]')) this.list.firstElementChild?.setAttribute('tabindex', '0');
  }

  /** Marks the lines that begin after a time, in seconds, as out of reach. */
  lockAfter(time: number): void {
    if (time === this.#lockedAfter) return;
    const [from, to] = [Math.min(time, this.#lockedAfter), Math.max(time, this.#lockedAfter)];
    this.#lockedAfter = time;
    for (const [cue, line] of this.#lines) if (cue.startTime > from && cue.startTime <= to) this.#markLock(cue, line);
  }

  /** The lines are one tab stop together. */
  makeTabStop(line: HTMLElement): void {
    this.list.querySelector('[tabindex="0"]')?.setAttribute('tabindex', '-1');
    line.tabIndex = 0;
  }

  #markLock({ startTime }: VTTCue, line: HTMLElement): void {
    const isLocked = startTime > this.#lockedAfter;
    line.part.toggle('locked-line', isLocked);
    line.ariaDisabled = isLocked ? 'true' : null;
  }

  #create(cue: VTTCue): HTMLElement {
    const line = Object.assign(document.createElement('div'), { role: 'button', tabIndex: -1, dir: 'auto' });
    line.part.add('line');
    if (cue.startTime > this.#lockedAfter) this.#markLock(cue, line);
    line.append(htmlOf(cue));
    for (const voice of line.querySelectorAll('span[title]:not([title=""])')) {
      const name = Object.assign(document.createElement('b'), { textContent: `${voice.getAttribute('title')}: ` });
      name.part.add('speaker');
      voice.removeAttribute('title');
      voice.before(name);
      line.dataset.voices = '';
    }
    this.#cues.set(line, cue);
    return line;
  }
}
