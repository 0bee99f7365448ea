import type { TemplateResult } from 'lit';
import type { Binding } from '../binding.js';
import { skipOf } from '../../util/skip.js';
import { ACTIONS, type Action, type ActionName } from './actions.js';
import { iconButton } from './icon-button.js';
import { ICONS } from './icons.js';

/** The buttons of one host, for any of the actions. */
export class Buttons {
  readonly #binding: Binding;

  constructor(binding: Binding) {
    this.#binding = binding;
  }

  /** `slot` names the slot that replaces the icon, if it is not the icon's own. */
  render(name: ActionName, slot?: string): TemplateResult {
    const { media, labels } = this.#binding;
    const action: Action = ACTIONS[name];
    const face = media && action.otherFace?.when(media) ? action.otherFace : action.face;
    const isPossible = !!media && action.isPossible(media);
    const isPointless = !!media && action.isPointless?.(media);
    const isToggle = !!action.isPressed;
    const isPressed = !!media && action.isPressed?.(media);
    const seconds = action.direction && Math.abs(skipOf(media, action.direction)) / 1000;
    return iconButton({
      name,
      // The texts are written for the usual skip.
      label: seconds ? labels[face.label].replace(/\b10\b/, `${seconds}`) : labels[face.label],
      icon: { ...ICONS[face.icon], number: seconds },
      slot: slot ?? `${face.icon}-icon`,
      // The keys of an editor give these three other meanings.
      key: media?.keys === 'none' || (media?.keys === 'editor' && 'JKL'.includes(action.key!)) ? undefined : action.key,
      disabled: !isPossible && !action.isOptional,
      hidden: action.isOptional ? !isPossible : isPointless,
      pressed: isToggle ? isPressed : undefined,
      onClick: this.#run,
    });
  }

  readonly #run = ({ currentTarget }: Event): void => {
    const { media } = this.#binding;
    if (media) ACTIONS[(currentTarget as HTMLButtonElement).name as ActionName].run(media);
  };
}
