import { css } from 'lit';
import { findsNoSkippedText } from '../quirks.js';

export const LINES_PER_BLOCK = 100;
/** Up to this many lines are laid out as one flow, which a page may style as it likes. */
const MOST_IN_ONE_FLOW = 1000;

export const blockStyles = css`
  .block {
    display: contents;
  }

  .long > .block {
    display: block;
    contain: content;
    /* A guess for 100 lines, until the block has been laid out. */
    contain-intrinsic-block-size: auto 200em;
  }

  .long > .block:not(.revealed) {
    content-visibility: auto;
  }
`;

/** Keeps the lines of a list in blocks, so that the browser lays out only the blocks in view of a long list. */
export class Blocks {
  readonly #list: HTMLElement;
  #revealed: (Element | null | undefined)[] = [];

  constructor(list: HTMLElement) {
    this.#list = list;
  }

  get first(): HTMLElement | undefined {
    return this.#list.firstElementChild?.firstElementChild as HTMLElement | undefined;
  }

  get last(): HTMLElement | undefined {
    return this.#list.lastElementChild?.lastElementChild as HTMLElement | undefined;
  }

  after({ nextElementSibling: next, parentElement: block }: Element): HTMLElement | undefined {
    return (next ?? block?.nextElementSibling?.firstElementChild) as HTMLElement | undefined;
  }

  before({ previousElementSibling: previous, parentElement: block }: Element): HTMLElement | undefined {
    return (previous ?? block?.previousElementSibling?.lastElementChild) as HTMLElement | undefined;
  }

  /** To be called with the number of lines, before they are placed. */
  expect(count: number): void {
    this.#list.classList.toggle('long', count > MOST_IN_ONE_FLOW && !findsNoSkippedText());
  }

  /** Puts a line after another, or first. No other line moves, as it would lose the focus and the selection. */
  place(line: HTMLElement, previous?: HTMLElement): void {
    if (line === (previous ? this.after(previous) : this.first)) return;
    this.remove(line);
    const block = previous?.parentElement;
    if (block && (previous.nextSibling || block.childElementCount < LINES_PER_BLOCK)) return previous.after(line);
    const added = Object.assign(document.createElement('div'), { className: 'block' });
    added.append(line);
    this.#list.insertBefore(added, block ? block.nextSibling : this.#list.firstChild);
  }

  remove(line: HTMLElement): void {
    const block = line.parentElement;
    line.remove();
    if (!block?.firstChild) block?.remove();
  }

  /** Forces layout of the blocks around a line, so that it does not shift after a scroll to it. */
  reveal({ parentElement: block }: Element): void {
    const revealed = [block?.previousElementSibling, block, block?.nextElementSibling];
    for (const each of [...this.#revealed, ...revealed]) each?.classList.toggle('revealed', revealed.includes(each));
    this.#revealed = revealed;
  }
}
