import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { adopt } from '../../util/adopt.js';
import type { Binding } from '../binding.js';
import type { Controllable } from '../controllable.js';
import { enclosingElements } from '../enclosing.js';
import { hasPopovers, raise } from '../floating.js';
import { pictureIn } from '../gestures/picture.js';
import { LATER_LABELS } from '../labels/later-labels.js';
import { actionsOf } from './actions.js';
import { byKey, type Entry, type Section } from './entries.js';
import { foldedControls } from './folded.js';
import { markOverflow, place, scrollToRow } from './place.js';
import { BACK_KEY, renderAction, renderBack, renderItem, renderSection } from './rows.js';
import { sectionsOf } from './sections.js';
import { styles } from './styles.js';
import { isTag, windowOf } from '../../util/dom.js';

/** The row to which a key moves. A letter or a digit moves to the next that begins with it. */
function rowFor(key: string, rows: readonly HTMLElement[], current: HTMLElement): HTMLElement | undefined {
  const at = rows.indexOf(current);
  const index = { ArrowDown: at + 1, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[key];
  if (index !== undefined) return rows.at(index % rows.length);
  if (key.length > 1 || key === ' ') return undefined;
  const begins = (row: HTMLElement): boolean =>
    !!row.querySelector('span, bdi')?.textContent?.toLowerCase().startsWith(key.toLowerCase());
  return rows.slice(at + 1).find(begins) ?? rows.find(begins);
}

interface MenuListener {
  /** The menu has to be rendered again. */
  changed(): void;
  closed(): void;
}

/** The settings menu, while it is open. It shows one page at a time. As a popover, it is not clipped by a player that is only a bar high. */
export class Menu {
  readonly media: Controllable;
  readonly #button: HTMLElement;
  readonly #root: ShadowRoot;
  readonly #folded: readonly HTMLElement[];
  readonly #changed: () => void;
  readonly #open = new AbortController();
  /** The keys of the sections that lead to the current page. */
  #path: readonly string[] = [];
  /** The row that has the focus, or is to get it. Lit reuses a button for another row when the list changes. */
  #focusKey?: string;
  #focused?: HTMLElement;

  constructor(media: Controllable, button: HTMLElement, { changed, closed }: MenuListener) {
    this.media = media;
    this.#changed = changed;
    this.#button = button;
    this.#root = button.getRootNode() as ShadowRoot;
    this.#folded = foldedControls(this.#root);
    adopt(button, styles);

    const { signal } = this.#open;
    signal.addEventListener('abort', closed);
    for (const type of ['emptied', 'fullscreenchange']) media.addEventListener(type, () => this.close(), { signal });
    const anywhere = { signal, capture: true };
    for (const type of ['scroll', 'resize']) windowOf(button).addEventListener(type, () => this.#place(), anywhere);
    // Light dismissal is ours, because the browser's would close the menu just before the button's click reopens it.
    windowOf(button).addEventListener('pointerdown', (event) => this.#closeOnPressOutside(event), anywhere);
    windowOf(button).addEventListener('focusin', (event) => this.#isOutside(event) && this.close(), anywhere);
  }

  render(binding: Binding): TemplateResult {
    const page = this.#pageIn(this.#firstPage(binding));
    const back = binding.labels.back ?? LATER_LABELS.back;
    const rows = html`
      ${this.#path.length ? renderBack(page, back, () => this.#goBack()) : nothing}
      ${Array.from(byKey(page.items), ([key, entry]) => this.#renderEntry(key, entry))}
    `;
    // `keyed` makes new buttons for each page, as a screen reader says nothing if the focus stays on the same one.
    return html`
      <div
        part="menu"
        role="menu"
        tabindex="-1"
        aria-label=${page.heading}
        ?data-compact=${page.isCompact}
        @keydown=${this.#onKey}
        @scroll=${({ currentTarget }: Event) => markOverflow(currentTarget as HTMLElement)}
        @focusin=${this.#noteFocus}
      >
        ${keyed(this.#path, rows)}
      </div>
    `;
  }

  /** To be called after each update of the host. */
  rendered(): void {
    const menu = this.#element;
    if (!menu) return this.close();
    raise(menu);
    this.#place();
    const rows = this.#rows;
    const target =
      rows.find(({ dataset }) => dataset.key === this.#focusKey) ??
      rows.find((row) => row.matches('[role=menuitemradio][aria-checked=true]')) ??
      rows.find(({ dataset }) => dataset.key !== BACK_KEY) ??
      menu;
    if (target !== this.#focused) this.#focus(target);
  }

  close(): void {
    if (this.#open.signal.aborted) return;
    this.#open.abort();
    if (this.#element?.matches(':focus-within')) this.#button.focus();
  }

  get #element(): HTMLElement | null {
    return this.#root.querySelector('[part=menu]');
  }

  get #rows(): HTMLElement[] {
    return [...(this.#element?.querySelectorAll('button') ?? [])];
  }

  #firstPage(binding: Binding): Section {
    const { labels } = binding;
    const folded = this.#folded.filter((control) => control.matches(':enabled:not([hidden])'));
    const buttons = folded.filter((control) => isTag(control, 'button'));
    const withVolume = folded.some((control) => control.part.contains('volume-slider'));
    const sections = sectionsOf(this.media, binding, { withVolume });
    return { heading: labels.settings, items: [...sections, ...actionsOf(this.media, labels, buttons)] };
  }

  /** Follows the path, as far as its sections still exist. */
  #pageIn(first: Section): Section {
    let page = first;
    for (const [depth, key] of this.#path.entries()) {
      const next = byKey(page.items).get(key);
      if (!next || !('items' in next)) {
        this.#leavePage();
        this.#path = this.#path.slice(0, depth);
        break;
      }
      page = next;
    }
    return page;
  }

  #renderEntry(key: string, entry: Entry): TemplateResult {
    if ('items' in entry) return renderSection(key, entry, () => this.#goTo([...this.#path, key]));
    if ('checked' in entry) {
      return renderItem(key, entry, () => {
        // In a nested page, such as a caption style, go back instead of closing, so that several can be tried.
        if (this.#path.length > 1) this.#goBack();
        else this.close();
        entry.choose();
      });
    }
    return renderAction(key, entry, () => {
      if (!entry.keepsMenuOpen) this.close();
      entry.run();
    });
  }

  /** Focuses the menu itself first: the bar would take the focus away if the focused row were removed. */
  #leavePage(): void {
    this.#element?.focus({ preventScroll: true });
    this.#element?.scrollTo(0, 0);
  }

  #goTo(path: readonly string[], focusKey?: string): void {
    this.#leavePage();
    this.#path = path;
    this.#focusKey = focusKey;
    this.#changed();
  }

  #goBack(): void {
    this.#goTo(this.#path.slice(0, -1), this.#path.at(-1));
  }

  #focus(target: HTMLElement): void {
    target.focus({ preventScroll: true });
    if (target !== this.#element) scrollToRow(target);
    this.#noteFocus({ target });
  }

  #place(): void {
    const { media } = this;
    const isOnPicture = media.videoWidth > 0 && enclosingElements(this.#button).includes(media);
    // Outside the top layer, a player with a video clips what it holds.
    const frame = isOnPicture ? { element: media, clips: !hasPopovers() } : undefined;
    if (this.#element) place(this.#element, this.#button, frame);
  }

  readonly #noteFocus = ({ target }: Pick<Event, 'target'>): void => {
    this.#focused = target as HTMLElement;
    this.#focusKey = this.#focused.dataset.key ?? this.#focusKey;
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey) return;
    // Disable the player's shortcuts while the menu has the focus.
    event.stopPropagation();
    if (key === 'Tab') return this.close();
    const isRtl = (event.currentTarget as Element).matches(':dir(rtl)');
    const [inward, outward] = isRtl ? ['ArrowLeft', 'ArrowRight'] : ['ArrowRight', 'ArrowLeft'];
    const row = event.target as HTMLElement;
    if (key === 'Escape' || key === outward) {
      if (this.#path.length) this.#goBack();
      else if (key === 'Escape') this.close();
    } else if (key === inward) {
      if (row.hasAttribute('aria-haspopup')) row.click();
    } else {
      const next = rowFor(key, this.#rows, row);
      if (!next) return;
      this.#focus(next);
    }
    event.preventDefault();
  };

  #isOutside(event: Event): boolean {
    return !event.composedPath().some((node) => node === this.#element || node === this.#button);
  }

  #closeOnPressOutside(event: Event): void {
    if (!this.#isOutside(event)) return;
    this.close();
    // The click that dismisses the menu is not also one that plays or pauses.
    if (!pictureIn(event.composedPath(), this.media)) return;
    const pressedAgain = new AbortController();
    const options = { signal: pressedAgain.signal, once: true, capture: true };
    this.media.addEventListener('click', (click) => click.preventDefault(), options);
    // A swipe ends with no click, so disarm at the next press.
    windowOf(this.media).addEventListener('pointerdown', () => pressedAgain.abort(), options);
  }
}
