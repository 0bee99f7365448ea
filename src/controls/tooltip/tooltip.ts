import { css, html, nothing, render, type LitElement, type ReactiveController } from 'lit';
import { adopt } from '../../util/adopt.js';
import { floatAt } from '../floating.js';
import { windowOf } from '../../util/dom.js';

/** For this long after one tooltip has gone, the next shows with no delay. */
const WARM_MS = 300;
const DELAY_MS = 400;

const styles = css`
  [part='tooltip'] {
    position: fixed;
    inset: auto;
    z-index: 2;
    display: flex;
    gap: 8px;
    align-items: center;
    margin: 0;
    padding: 5px 9px;
    border: 1px solid #fff3;
    border-radius: 6px;
    background: #111318;
    color: #fff;
    white-space: nowrap;
    pointer-events: none;
  }

  [part='tooltip'] kbd {
    min-width: 10px;
    padding: 0 4px;
    border: 1px solid #fff7;
    border-radius: 4px;
    font: inherit;
    font-weight: 600;
    text-align: center;
  }
`;

const textOf = (button: Element): string => button.ariaDescription ?? button.ariaLabel ?? '';

interface Showing {
  readonly button: HTMLButtonElement;
  readonly ended: AbortController;
}

/** The one tooltip of a host: a button's name and its key. Assistive technology has both from the button itself. */
export class Tooltip implements ReactiveController {
  readonly #host: LitElement;
  readonly #bubble = document.createElement('div');
  #showing?: Showing;
  #hiddenAt = -Infinity;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(host: LitElement) {
    this.#host = host;
    this.#bubble.part.add('tooltip');
    this.#bubble.ariaHidden = 'true';
    adopt(host.renderRoot, styles);
    host.addController(this);
    for (const type of ['pointerdown', 'keydown'])
      host.addEventListener(type, () => clearTimeout(this.#timer), { capture: true });
  }

  /** Shows it if the mouse, or else the keyboard's focus, stays on the button. */
  showSoon(button: HTMLButtonElement, isHover: boolean): void {
    clearTimeout(this.#timer);
    if (!button.part.contains('button')) return;
    const isWarm = !!this.#showing || performance.now() - this.#hiddenAt < WARM_MS;
    const show = (): void => void (button.matches(isHover ? ':hover' : ':focus-visible') && this.#show(button));
    this.#timer = setTimeout(show, isWarm ? 0 : DELAY_MS);
  }

  /** Hides again when the pointer or the focus leaves, or a button or key is pressed. */
  #show(button: HTMLButtonElement): void {
    this.#hide();
    const ended = new AbortController();
    const options = { signal: ended.signal, capture: true };
    const hide = (): void => this.#hide();
    this.#showing = { button, ended };
    for (const type of ['pointerleave', 'blur']) button.addEventListener(type, hide, { signal: ended.signal });
    for (const type of ['pointerdown', 'keydown', 'fullscreenchange'])
      windowOf(button).addEventListener(type, hide, options);
    windowOf(button).addEventListener('scroll', () => this.hostUpdated(), options);
    this.#host.renderRoot.append(this.#bubble);
    this.hostUpdated();
  }

  hostUpdated(): void {
    const button = this.#showing?.button;
    if (!button) return;
    if (!button.offsetWidth || button.ariaExpanded === 'true') return this.#hide();
    // Otherwise the browser would show its native tooltip beside ours.
    button.removeAttribute('title');
    const key = button.getAttribute('aria-keyshortcuts');
    render(html`<bdi>${textOf(button)}</bdi>${key ? html`<kbd>${key}</kbd>` : nothing}`, this.#bubble);
    floatAt(this.#bubble, button);
  }

  hostDisconnected(): void {
    this.#hide();
  }

  #hide(): void {
    if (!this.#showing) return;
    const { button, ended } = this.#showing;
    this.#showing = undefined;
    this.#hiddenAt = performance.now();
    this.#bubble.remove();
    button.title = textOf(button);
    ended.abort();
  }
}
