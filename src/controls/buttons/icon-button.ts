import { html, nothing, render, type TemplateResult } from 'lit';
import { Directive, directive } from 'lit/directive.js';
import type { Icon } from './icons.js';

export interface IconButton {
  /** Gives the part `NAME-button`. */
  readonly name: string;
  readonly label: string;
  readonly icon: Icon;
  /** The name of the slot that replaces the icon. */
  readonly slot: string;
  /** Shown beneath the icon. */
  readonly badge?: string;
  /** The shortcut that does the same. */
  readonly key?: string;
  readonly disabled: boolean;
  readonly hidden?: boolean;
  /** For a toggle button. */
  readonly pressed?: boolean;
  /** For a button that opens a menu. */
  readonly expanded?: boolean;
  onClick(event: Event): unknown;
}

/** Sets its attributes itself, as Lit's bindings would hold over 1 kB for each button of each bar. */
class IconButtonDirective extends Directive {
  readonly #element = document.createElement('button');
  #attributes: Record<string, unknown> = {};
  #face: unknown[] = [];
  handleEvent!: IconButton['onClick'];

  render(button: IconButton): HTMLButtonElement {
    const { name, label, icon, slot, badge, expanded } = button;
    const element = this.#element;
    const attributes = {
      name,
      part: `button ${name}-button`,
      title: label,
      'aria-label': label,
      'aria-keyshortcuts': button.key,
      'aria-pressed': button.pressed,
      'aria-haspopup': expanded === undefined ? undefined : 'menu',
      'aria-expanded': expanded,
    };
    for (const [key, value] of Object.entries(attributes)) {
      if (value === this.#attributes[key]) continue;
      if (value === undefined) element.removeAttribute(key);
      else element.setAttribute(key, `${value}`);
    }
    this.#attributes = attributes;
    element.toggleAttribute('disabled', button.disabled);
    element.toggleAttribute('hidden', !!button.hidden);
    element.addEventListener('click', this);
    this.handleEvent = button.onClick;

    const face = [slot, icon.filled, icon.outlined, icon.number, badge];
    if (face.some((fact, index) => fact !== this.#face[index])) element.replaceChildren(drawFace(button));
    this.#face = face;
    return element;
  }
}

/** The markup of every button of the kit. */
export const iconButton = directive(IconButtonDirective);

/** Returns a clone, which retains none of Lit's bindings. */
function drawFace({ slot, icon, badge }: IconButton): Node {
  const fragment = new DocumentFragment();
  render(
    html`<slot name=${slot}>${renderIcon(icon)}</slot>${badge && html`<span class="badge">${badge}</span>`}`,
    fragment,
  );
  return fragment.cloneNode(true);
}

export function renderIcon({ filled, outlined, number }: Icon): TemplateResult {
  return html`
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <path d=${filled ?? nothing}></path>
      <path d=${outlined ?? nothing} fill="none"></path>
      <text x="12" y="16.3" font-size="9" font-weight="700" text-anchor="middle" stroke="none">${number}</text>
    </svg>
  `;
}
