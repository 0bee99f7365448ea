import { Revision } from '../../util/revision.js';
import { timeSlicer } from '../../util/time-slice.js';
import { LINES_PER_BLOCK, type Blocks } from './blocks.js';
import { fold, indexesOf } from './fold.js';
import { mark, textOf, unmark } from './marks.js';

export interface Hit {
  readonly line: HTMLElement;
  /** Among the hits of its line. */
  readonly index: number;
}

/** Finds and marks a query in the lines of a transcript. It works in time slices, and a newer query ends an older one. */
export class Matches {
  readonly #blocks: Blocks;
  readonly #folded = new WeakMap<HTMLElement, string>();
  readonly #marked = new Map<HTMLElement, { readonly query: string; readonly marks: HTMLElement[][] }>();
  readonly #revision = new Revision();
  /** Folded. */
  #query = '';

  constructor(blocks: Blocks) {
    this.#blocks = blocks;
  }

  /** Calls `found` as soon as the hits are known, as marking thousands of them takes far longer. */
  async search(text: string, found: (hits: readonly Hit[]) => void): Promise<void> {
    this.#revision.advance();
    const isNewest = this.#revision.mark();
    const giveWay = timeSlicer();
    const work = this.#work(text.trim() && fold(text), found);
    for (let count = 1; isNewest() && !work.next().done; count++) {
      const turn = count % LINES_PER_BLOCK === 0 && giveWay();
      if (turn) await turn;
    }
  }

  /** The marks of a hit of the last search. Marks its line now if the time-sliced pass has not reached it. */
  marksOf({ line, index }: Hit): readonly HTMLElement[] {
    this.#mark(line);
    return this.#marked.get(line)?.marks[index] ?? [];
  }

  /** Yields after each line. */
  *#work(query: string, found: (hits: readonly Hit[]) => void): Generator<void> {
    const hits: Hit[] = [];
    const lines = new Set<HTMLElement>();
    for (let line = query ? this.#blocks.first : undefined; line; line = this.#blocks.after(line)) {
      if (!this.#folded.has(line)) this.#folded.set(line, fold(textOf(line)));
      for (const index of indexesOf(query, this.#folded.get(line)!).keys()) hits.push({ line, index });
      if (hits.at(-1)?.line === line) lines.add(line);
      yield;
    }
    this.#query = query;
    found(hits);
    for (const line of lines) yield this.#mark(line);
    for (const line of this.#marked.keys()) yield lines.has(line) ? undefined : this.#unmark(line);
  }

  #mark(line: HTMLElement): void {
    const query = this.#query;
    if (this.#marked.get(line)?.query === query) return;
    this.#unmark(line);
    this.#marked.set(line, { query, marks: mark(line, query) });
  }

  #unmark(line: HTMLElement): void {
    const marked = this.#marked.get(line);
    if (marked) unmark(line, marked.marks);
    this.#marked.delete(line);
  }
}
