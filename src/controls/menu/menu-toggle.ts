import type { ReactiveController } from 'lit';
import type { Binding } from '../binding.js';
import { Menu } from './menu.js';

/** Opens and closes the settings menu of a host. */
export class MenuToggle implements ReactiveController {
  /** Absent while it is closed. */
  menu?: Menu;
  readonly #binding: Binding;

  constructor(binding: Binding) {
    this.#binding = binding;
    binding.host.addController(this);
  }

  hostUpdate(): void {
    if (this.menu?.media !== this.#binding.media) this.menu?.close();
  }

  hostUpdated(): void {
    this.menu?.rendered();
  }

  press(button: HTMLElement): void {
    const { media, host } = this.#binding;
    const listener = { changed: () => host.requestUpdate(), closed: () => this.#show(undefined) };
    if (this.menu) this.menu.close();
    else if (media) this.#show(new Menu(media, button, listener));
  }

  #show(menu: Menu | undefined): void {
    this.menu = menu;
    this.#binding.host.requestUpdate();
  }
}
