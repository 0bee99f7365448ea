import { nothing, type ReactiveController, type TemplateResult } from 'lit';
import { messageOf } from '../../player/errors.js';
import { MediaWarningEvent } from '../../player/events.js';
import type { Binding } from '../binding.js';
import { iconButton } from '../buttons/icon-button.js';
import { ICONS } from '../buttons/icons.js';
import type { Controllable } from '../controllable.js';
import type { Menu } from './menu.js';

function hasSettings(media: Controllable): boolean {
  return media.can('rate') || media.can('captions') || !!media.getChoices('quality') || !!media.getChoices('audio');
}

/** The settings button, and the menu that it opens. The menu's code loads at the first click. */
export class Settings implements ReactiveController {
  readonly #binding: Binding;
  #menu?: Menu;

  constructor(binding: Binding) {
    this.#binding = binding;
    binding.host.addController(this);
  }

  hostUpdate(): void {
    if (this.#menu?.media !== this.#binding.media) this.#menu?.close();
  }

  hostUpdated(): void {
    this.#menu?.rendered();
  }

  renderButton(): TemplateResult {
    const { media, labels } = this.#binding;
    return iconButton({
      name: 'settings',
      label: labels.settings,
      icon: ICONS.settings,
      iconName: 'settings',
      disabled: !media || !hasSettings(media),
      expanded: !!this.#menu,
      onClick: this.#toggle,
    });
  }

  renderMenu(): TemplateResult | typeof nothing {
    return this.#menu?.render(this.#binding.labels) ?? nothing;
  }

  readonly #toggle = async ({ currentTarget }: Event): Promise<void> => {
    const { host, media } = this.#binding;
    if (!media) return;
    try {
      const { Menu } = await import('./menu.js');
      if (this.#menu) return this.#menu.close();
      this.#menu = new Menu(media, currentTarget as HTMLElement, () => this.#closed());
      host.requestUpdate();
    } catch (error) {
      media.dispatchEvent(new MediaWarningEvent('not-readable', messageOf(error)));
    }
  };

  #closed(): void {
    this.#menu = undefined;
    this.#binding.host.requestUpdate();
  }
}
