// The markup of the menu's rows. Each has a key, by which the menu finds it again after an update.
import { html, nothing, type TemplateResult } from 'lit';
import type { Action } from './actions.js';
import { checkedIn, type Item, type Section } from './entries.js';

export const BACK_KEY = 'back';

export function renderBack({ heading, value }: Section, back: string, press: () => void): TemplateResult {
  return html`
    <button
      part="menu-item"
      class="back"
      role="menuitem"
      tabindex="-1"
      aria-label=${`${back}: ${heading} ${value ?? ''}`.trim()}
      data-key=${BACK_KEY}
      @click=${press}
    >
      <span part="menu-heading">${heading}</span> <bdi part="menu-value">${value}</bdi>
    </button>
  `;
}

export function renderSection(key: string, { heading, value, items }: Section, press: () => void): TemplateResult {
  return html`
    <button
      part="menu-item"
      role="menuitem"
      tabindex="-1"
      aria-haspopup="menu"
      aria-expanded="false"
      data-key=${key}
      @click=${press}
    >
      <span part="menu-heading">${heading}</span> <bdi part="menu-value">${value ?? checkedIn(items)?.label}</bdi>
    </button>
  `;
}

export function renderItem(key: string, { label, detail, checked }: Item, press: () => void): TemplateResult {
  return html`
    <button part="menu-item" role="menuitemradio" tabindex="-1" aria-checked=${checked} data-key=${key} @click=${press}>
      <bdi>${label}</bdi>${detail ? html`<time>${detail}</time>` : nothing}
    </button>
  `;
}

export function renderAction(key: string, { label, icon, pressed }: Action, press: () => void): TemplateResult {
  return html`
    <button
      part="menu-item"
      class="action"
      role=${pressed ? 'menuitemcheckbox' : 'menuitem'}
      tabindex="-1"
      aria-checked=${pressed ?? nothing}
      data-key=${key}
      @click=${press}
    >
      ${icon}<bdi>${label}</bdi>
    </button>
  `;
}
