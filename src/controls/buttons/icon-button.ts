import { html, nothing, type TemplateResult } from 'lit';
import type { Icon } from './icons.js';

export interface IconButton {
  /** Gives the part `NAME-button`. */
  readonly name: string;
  readonly label: string;
  readonly icon: Icon;
  /** The name of the slot that replaces the icon. */
  readonly slot: string;
  /** Shown beneath the icon. */
  readonly badge?: TemplateResult;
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

/** The markup of every button of the kit. */
export function iconButton(button: IconButton): TemplateResult {
  const { name, label, icon, pressed, expanded } = button;
  return html`
    <button
      name=${name}
      part=${`button ${name}-button`}
      title=${label}
      aria-label=${label}
      aria-keyshortcuts=${button.key ?? nothing}
      aria-pressed=${pressed ?? nothing}
      aria-haspopup=${expanded === undefined ? nothing : 'menu'}
      aria-expanded=${expanded ?? nothing}
      ?disabled=${button.disabled}
      ?hidden=${button.hidden}
      @click=${button.onClick}
    >
      <slot name=${button.slot}>${renderIcon(icon)}</slot>
      ${button.badge}
    </button>
  `;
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
