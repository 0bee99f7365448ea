import { html, nothing, type ReactiveController, type TemplateResult } from 'lit';
import type { Binding } from '../binding.js';
import { iconButton } from '../buttons/icon-button.js';
import { ICONS } from '../buttons/icons.js';
import type { Controllable } from '../controllable.js';
import { formatRate } from '../format.js';
import { Lazy } from '../lazy.js';
import type { Menu } from './menu.js';

function hasSettings(media: Controllable): boolean {
  if (media.can('rate') || media.can('captions') || media.getMenuItems().length) return true;
  return !!(media.getChoices('quality') ?? media.getChoices('audio'));
}

/** The settings button, and the menu that it opens. The menu's code loads at the first click. */
export class Settings implements ReactiveController {
  readonly #binding: Binding;
  readonly #code: Lazy<{ Menu: typeof Menu }>;
  #menu?: Menu;

  constructor(binding: Binding) {
    this.#binding = binding;
    this.#code = new Lazy(binding, () => import('./menu.js'));
    binding.host.addController(this);
  }

  hostUpdate(): void {
    if (this.#menu?.media !== this.#binding.media) this.#menu?.close();
  }

  hostUpdated(): void {
    this.#menu?.rendered();
  }

  renderButton(slot = 'settings-icon'): TemplateResult {
    const { media, labels, language } = this.#binding;
    const rate = media?.can('rate') ? media.playbackRate : 1;
    const speed = rate === 1 ? '' : formatRate(rate, language);
    return iconButton({
      name: 'settings',
      label: speed ? `${labels.settings} ${speed}` : labels.settings,
      icon: ICONS.settings,
      slot,
      badge: speed ? html`<span class="badge">${speed}</span>` : undefined,
      disabled: !media || !hasSettings(media),
      expanded: !!this.#menu,
      onClick: this.#toggle,
    });
  }

  renderMenu(): TemplateResult | typeof nothing {
    return this.#menu?.render(this.#binding) ?? nothing;
  }

  readonly #toggle = async ({ currentTarget }: Event): Promise<void> => {
    const { host, media } = this.#binding;
    if (!media) return;
    const code = await this.#code.load();
    if (this.#menu) return this.#menu.close();
    if (code) this.#menu = new code.Menu(media, currentTarget as HTMLElement, () => this.#closed());
    host.requestUpdate();
  };

  #closed(): void {
    this.#menu = undefined;
    this.#binding.host.requestUpdate();
  }
}
