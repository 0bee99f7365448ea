import { html, nothing, type TemplateResult } from 'lit';
import { adopt } from '../../util/adopt.js';
import type { Binding } from '../binding.js';
import type { Controllable } from '../controllable.js';
import { enclosingElements } from '../enclosing.js';
import { hasPopovers, raise } from '../floating.js';
import { pictureIn } from '../gestures/picture.js';
import { actionsOf, type Action } from './actions.js';
import { foldedControls } from './folded.js';
import { markOverflow, place } from './place.js';
import { sectionsOf, type Item, type Section } from './sections.js';
import { styles } from './styles.js';
import { isTag, windowOf } from '../../util/dom.js';

const nameOf = (item: Element): string =>
  isTag(item, 'button') ? `${item.parentElement?.ariaLabel} ${item.textContent}` : '';

/** The settings menu, while it is open. As a popover, it is not clipped by a player that is only a bar high. */
export class Menu {
  readonly media: Controllable;
  readonly #button: HTMLElement;
  readonly #root: ShadowRoot;
  readonly #folded: readonly HTMLElement[];
  readonly #open = new AbortController();
  /** What last had the focus in the menu, and its name then: Lit reuses a button for another item when the list changes. */
  #focused?: { readonly element: Element; readonly name: string };

  constructor(media: Controllable, button: HTMLElement, onClose: () => void) {
    this.media = media;
    this.#button = button;
    this.#root = button.getRootNode() as ShadowRoot;
    this.#folded = foldedControls(this.#root);
    adopt(button, styles);

    const { signal } = this.#open;
    signal.addEventListener('abort', onClose);
    for (const type of ['emptied', 'fullscreenchange']) media.addEventListener(type, () => this.close(), { signal });
    const anywhere = { signal, capture: true };
    for (const type of ['scroll', 'resize']) windowOf(button).addEventListener(type, () => this.#place(), anywhere);
    // Light dismissal is ours, because the browser's would close the menu just before the button's click reopens it.
    windowOf(button).addEventListener('pointerdown', (event) => this.#closeOnPressOutside(event), anywhere);
    windowOf(button).addEventListener('focusin', (event) => this.#isOutside(event) && this.close(), anywhere);
  }

  render(binding: Binding): TemplateResult {
    const { labels } = binding;
    const folded = this.#folded.filter((control) => control.matches(':enabled:not([hidden])'));
    const buttons = folded.filter((control) => isTag(control, 'button'));
    const withVolume = folded.some((control) => control.part.contains('volume-slider'));
    return html`
      <div
        part="menu"
        role="menu"
        tabindex="-1"
        aria-label=${labels.settings}
        @keydown=${this.#onKey}
        @scroll=${({ currentTarget }: Event) => markOverflow(currentTarget as HTMLElement)}
        @focusin=${this.#noteFocus}
      >
        ${this.#renderActions(actionsOf(this.media, labels, buttons))}
        ${sectionsOf(this.media, binding, { withVolume }).map((section) => this.#renderSection(section))}
      </div>
    `;
  }

  /** To be called after each update of the host. */
  rendered(): void {
    const menu = this.#element;
    if (!menu) return this.close();
    raise(menu);
    this.#place();
    const { element, name } = this.#focused ?? {};
    if (element?.isConnected && nameOf(element) === name) return;
    // The menu takes the focus when it opens, and when an update has moved or removed the item that had it.
    const same = [...menu.querySelectorAll('button')].find((item) => nameOf(item) === name);
    const target = same ?? menu.querySelector<HTMLElement>('[role=menuitemradio][aria-checked=true]') ?? menu;
    target.focus();
    this.#noteFocus({ target });
  }

  close(): void {
    if (this.#open.signal.aborted) return;
    this.#open.abort();
    if (this.#element?.matches(':focus-within')) this.#button.focus();
  }

  get #element(): HTMLElement | null {
    return this.#root.querySelector('[part=menu]');
  }

  #renderActions(actions: readonly Action[]): TemplateResult | typeof nothing {
    if (!actions.length) return nothing;
    return html`<div role="group" class="actions">${actions.map((action) => this.#renderAction(action))}</div>`;
  }

  #renderAction({ label, icon, pressed, run }: Action): TemplateResult {
    const press = (): void => {
      this.close();
      run();
    };
    return html`
      <button
        part="menu-item"
        role=${pressed ? 'menuitemcheckbox' : 'menuitem'}
        aria-checked=${pressed ?? nothing}
        tabindex="-1"
        @click=${press}
      >
        ${icon}${label}
      </button>
    `;
  }

  #renderSection({ heading, isCompact, items }: Section): TemplateResult {
    return html`
      <div role="group" class=${isCompact ? 'compact' : 'list'} aria-label=${heading}>
        <div part="menu-heading" aria-hidden="true">${heading}</div>
        ${items.map((item) => this.#renderItem(item))}
      </div>
    `;
  }

  #renderItem(item: Item): TemplateResult {
    const choose = (): void => {
      this.close();
      item.choose();
    };
    return html`
      <button
        part="menu-item"
        role="menuitemradio"
        aria-checked=${item.checked}
        tabindex=${item.checked ? 0 : -1}
        @click=${choose}
      >
        <bdi>${item.label}</bdi>${item.detail ? html`<time>${item.detail}</time>` : nothing}
      </button>
    `;
  }

  #place(): void {
    const { media } = this;
    const isOnPicture = media.videoWidth > 0 && enclosingElements(this.#button).includes(media);
    // Outside the top layer, a player with a picture clips what it holds.
    const frame = isOnPicture ? { element: media, clips: !hasPopovers() } : undefined;
    if (this.#element) place(this.#element, this.#button, frame);
  }

  readonly #noteFocus = ({ target }: Pick<Event, 'target'>): void => {
    this.#focused = { element: target as Element, name: nameOf(target as Element) };
  };

  readonly #onKey = (event: KeyboardEvent): void => {
    // The player's shortcuts rest while the menu has focus.
    if (!event.ctrlKey && !event.metaKey) event.stopPropagation();
    if (event.key === 'Tab') return this.close();
    if (event.key === 'Escape') {
      event.preventDefault();
      return this.close();
    }

    const menu = event.currentTarget as HTMLElement;
    const items = [...menu.querySelectorAll<HTMLElement>('button')];
    const current = items.findIndex((item) => item === this.#root.activeElement);
    const forward = menu.matches(':dir(rtl)') ? -1 : 1;
    const next = {
      ArrowDown: current + 1,
      ArrowUp: current - 1,
      ArrowRight: current + forward,
      ArrowLeft: current - forward,
      Home: 0,
      End: -1,
    }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    items.at(next % items.length)?.focus();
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
    // A swipe ends with no click.
    windowOf(this.media).addEventListener('pointerdown', () => pressedAgain.abort(), options);
  }
}
