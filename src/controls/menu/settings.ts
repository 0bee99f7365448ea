import type { TemplateResult } from 'lit';
import type { DirectiveResult } from 'lit/directive.js';
import type { Binding } from '../binding.js';
import { iconButton } from '../buttons/icon-button.js';
import { ICONS } from '../buttons/icons.js';
import type { Controllable } from '../controllable.js';
import { formatRate } from '../format.js';
import { Lazy } from '../lazy.js';
import type { MenuToggle } from './menu-toggle.js';

function hasSettings(media: Controllable): boolean {
  if (media.can('rate') || media.can('captions') || media.getMenuItems().length) return true;
  return !!(media.getChoices('quality') ?? media.getChoices('audio'));
}

/** The settings button, and the menu that it opens. The menu's code loads at the first click. */
export class Settings {
  readonly #binding: Binding;
  readonly #toggle: Lazy<MenuToggle>;

  constructor(binding: Binding) {
    this.#binding = binding;
    this.#toggle = new Lazy(binding, async () => new (await import('./menu-toggle.js')).MenuToggle(binding));
  }

  renderButton(slot = 'settings-icon'): DirectiveResult {
    const { media, labels, language } = this.#binding;
    const rate = media?.can('rate') ? media.playbackRate : 1;
    const speed = rate === 1 ? '' : formatRate(rate, language);
    return iconButton({
      name: 'settings',
      label: speed ? `${labels.settings} ${speed}` : labels.settings,
      icon: ICONS.settings,
      slot,
      badge: speed,
      disabled: !media || !hasSettings(media),
      expanded: !!this.#toggle.part?.menu,
      onClick: ({ currentTarget }) => this.#toggle.use((toggle) => toggle.press(currentTarget as HTMLElement)),
    });
  }

  renderMenu(): TemplateResult | undefined {
    return this.#toggle.part?.menu?.render(this.#binding);
  }
}
