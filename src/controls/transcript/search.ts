import { html, type TemplateResult } from 'lit';
import { adopt } from '../../util/adopt.js';
import type { Binding } from '../binding.js';
import { iconButton } from '../buttons/icon-button.js';
import { buttonStyles } from '../buttons/styles.js';
import { formatNumber } from '../format.js';
import { LATER_LABELS } from '../labels/later-labels.js';
import type { Blocks } from './blocks.js';
import { Matches, type Hit } from './matches.js';
import { searchStyles } from './search-styles.js';

const UP_ICON = { outlined: 'm7 14 5-5 5 5' };
const DOWN_ICON = { outlined: 'm7 10 5 5 5-5' };

/** The search field of a transcript, with its count and its buttons. */
export class Search {
  readonly #binding: Binding;
  readonly #matches: Matches;
  readonly #show: (line?: HTMLElement) => void;
  #text = '';
  /** Absent while there is nothing to look for. */
  #hits?: readonly Hit[];
  #current?: Hit;
  #currentMarks: readonly HTMLElement[] = [];

  /** `show` is called with the line of each hit that the viewer goes to, and with none when there is no hit. */
  constructor(binding: Binding, blocks: Blocks, show: (line?: HTMLElement) => void) {
    this.#binding = binding;
    this.#matches = new Matches(blocks);
    this.#show = show;
    for (const style of [buttonStyles, searchStyles]) adopt(binding.host.renderRoot, style);
  }

  render(): TemplateResult {
    const labels = { ...LATER_LABELS, ...this.#binding.labels };
    const disabled = !this.#hits?.length;
    const buttons = [
      { name: 'previous-match', label: labels.previousMatch, icon: UP_ICON, onClick: () => this.#move(-1) },
      { name: 'next-match', label: labels.nextMatch, icon: DOWN_ICON, onClick: () => this.#move(1) },
    ];
    return html`
      <div part="search-bar">
        <input
          part="search"
          type="search"
          autocomplete="off"
          aria-label=${labels.searchTranscript}
          placeholder=${labels.searchTranscript}
          @input=${({ target }: Event) => this.find((target as HTMLInputElement).value)}
          @keydown=${this.#onKey}
        />
        <span part="search-count" role="status">${this.#countIn(labels)}</span>
        ${buttons.map((button) => iconButton({ ...button, slot: `${button.name}-icon`, disabled }))}
      </div>
    `;
  }

  /** Goes to the first hit of a text. */
  find(text: string): void {
    if (text === this.#text) return;
    this.#text = text;
    this.#current = undefined;
    this.#search();
  }

  /** To be called when lines have come or gone. The current hit stays if it can. */
  refresh(): void {
    if (this.#text) this.#search();
  }

  #search(): void {
    const text = this.#text;
    void this.#matches.search(text, (hits) => {
      const same = hits.find(({ line, index }) => line === this.#current?.line && index === this.#current.index);
      this.#hits = text.trim() ? hits : undefined;
      this.#select(same ?? hits[0]);
      if (!same) this.#show(hits[0]?.line);
    });
  }

  #move(by: number): void {
    const hits = this.#hits;
    // No hit is current while those of a new text are being looked for.
    if (!hits || !this.#current) return;
    const hit = hits.at((hits.indexOf(this.#current) + by) % hits.length);
    this.#select(hit);
    this.#show(hit?.line);
  }

  #select(hit?: Hit): void {
    for (const element of this.#currentMarks) element.part.remove('current-match');
    this.#current = hit;
    this.#currentMarks = hit ? this.#matches.marksOf(hit) : [];
    for (const element of this.#currentMarks) element.part.add('current-match');
    this.#binding.host.requestUpdate();
  }

  #countIn({ matchCount, noMatches }: typeof LATER_LABELS): string {
    const hits = this.#hits;
    if (!hits?.length) return hits ? noMatches : '';
    const format = (number: number): string => formatNumber(number, this.#binding.language);
    const number = this.#current ? hits.indexOf(this.#current) + 1 : 1;
    return matchCount.replace('{number}', format(number)).replace('{count}', format(hits.length));
  }

  readonly #onKey = (event: KeyboardEvent): void => {
    const field = event.target as HTMLInputElement;
    // An input method has its own use for both keys.
    if (event.isComposing) return;
    if (event.key === 'Enter') this.#move(event.shiftKey ? -1 : 1);
    else if (event.key === 'Escape' && field.value) this.find((field.value = ''));
    else return;
    event.preventDefault();
  };
}
