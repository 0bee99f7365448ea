import { css, LitElement, type PropertyValues } from 'lit';
import { isStill } from '../controls/controllable.js';
import { customStatesOf, setState } from '../controls/custom-states.js';
import { followOverlay } from '../controls/overlay.js';
import { ControlElement } from './control-element.js';
import { deferInteractions } from './defer-interactions.js';

const ALL_GROUPS = { step: true, volume: true };

export const singleControlStyles = css`
  :host {
    display: inline-flex;
    align-items: center;
    vertical-align: middle;
  }

  :host(:state(unavailable)) {
    display: none !important;
  }
`;

/** The base of a tag for one control, which a page lays out itself. */
export class SingleControl extends ControlElement {
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { ...LitElement.shadowRootOptions, delegatesFocus: true };

  readonly #states = customStatesOf(this.attachInternals());

  constructor() {
    super();
    const binding = this._binding;
    // Lets a player recognise a control among its children.
    this.#states?.add('control');
    followOverlay(binding, this.#states, () => !!this.closest('[slot=overlay]'));
    deferInteractions(binding, {
      groups: () => ALL_GROUPS,
      hasGestures: () => 'action' in this && (this.action || 'play') === 'play',
      hasMediaKeys: 'action' in this,
      refuge: () => binding.media,
      states: this.#states,
    });
  }

  // Not in `updated`, which subclasses override without calling `super`.
  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const control = this.renderRoot.querySelector('[part]');
    const { media } = this._binding;
    const isDead = !!media && isStill(media) && !this.renderRoot.querySelector(':enabled');
    setState(this.#states, 'unavailable', !control || control.hasAttribute('hidden') || isDead);
    setState(this.#states, 'pressed', control?.ariaPressed === 'true');
  }
}
