import { LitElement, type PropertyDeclarations } from 'lit';
import { Binding } from '../controls/binding.js';
import type { Labels } from '../controls/labels/labels.js';
import { adoptAgain } from '../util/adopt.js';

/** The base of a tag that shows controls. It drives the player that is its `media`, is named by `for`, or encloses it. */
export class ControlElement extends LitElement {
  /** @internal */
  static override properties: PropertyDeclarations = {
    for: { reflect: true, converter: { toAttribute: (id: unknown) => id || null } },
    media: { attribute: false },
    labels: { attribute: false },
  };

  /**
   * The `id` of the player, in the same document or shadow root.
   * @attr for
   */
  declare for?: string | null;
  /**
   * The player. It takes precedence over `for`.
   * @type {MediaCtrl | null | undefined}
   */
  declare media?: HTMLElementTagNameMap['media-ctrl'] | null;
  /** Overrides labels on this element. */
  declare labels?: Partial<Labels>;

  /** @internal */
  protected readonly _binding: Binding = new Binding(this);

  /** The same as `for`. Angular binds `[for]` to this. */
  get htmlFor(): string | null | undefined {
    return this.for;
  }

  set htmlFor(id: string | null | undefined) {
    this.for = id;
  }

  /** @internal */
  adoptedCallback(): void {
    adoptAgain(this);
  }
}
