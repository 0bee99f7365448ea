import type { DirectiveResult } from 'lit/directive.js';
import type { Binding } from '../binding.js';
import { formatNumber } from '../format.js';
import { skipOf } from '../../util/skip.js';
import { ACTIONS, type Action, type ActionName } from './actions.js';
import { iconButton } from './icon-button.js';
import { ICONS } from './icons.js';

/** Replaces the 10 seconds in a skip label. If the label words them as `Intl` does, that supplies the plural form. */
function withSeconds(label: string, seconds: number, language: string): string {
  if (seconds === 10) return label;
  // French has a no-break space, and Chromium's Arabic lacks the word's last vowel mark.
  const [ten, other] = [10, seconds].map((count) => formatNumber(count, language, 'second').replace(/\s/, ' '));
  return label.includes(ten!)
    ? label.replace(RegExp(`${ten}\\p{M}?`, 'u'), other!)
    : label.replace(/\b10\b/, `${seconds}`);
}

/** The button for any of the actions. `slot` names the slot that replaces the icon, if it is not the icon's own. */
export function renderButton({ media, labels, language }: Binding, name: ActionName, slot?: string): DirectiveResult {
  const action: Action = ACTIONS[name];
  const face = media && action.otherFace?.when(media) ? action.otherFace : action.face;
  const isPossible = !!media && action.isPossible(media);
  const isPointless = !!media && action.isPointless?.(media);
  const seconds = action.direction && Math.abs(skipOf(media, action.direction)) / 1000;
  return iconButton({
    name,
    label: seconds ? withSeconds(labels[face.label], seconds, language) : labels[face.label],
    icon: { ...ICONS[face.icon], number: seconds },
    slot: slot ?? `${face.icon}-icon`,
    // With `keys="editor"`, J, K and L mean other things.
    key:
      media?.keys === 'none' || (media?.keys.includes('editor') && 'JKL'.includes(action.key!))
        ? undefined
        : action.key,
    disabled: !isPossible && !action.isOptional,
    hidden: action.isOptional ? !isPossible : isPointless,
    pressed: action.isPressed && !!media && action.isPressed(media),
    onClick: () => media && action.run(media),
  });
}
