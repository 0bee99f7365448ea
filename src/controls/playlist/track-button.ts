import type { DirectiveResult } from 'lit/directive.js';
import type { Binding } from '../binding.js';
import { iconButton } from '../buttons/icon-button.js';
import { LATER_LABELS } from '../labels/later-labels.js';

const ICONS = {
  next: { filled: 'M6 6v12l8-6z', outlined: 'M18 6v12' },
  previous: { filled: 'M18 6v12l-8-6z', outlined: 'M6 6v12' },
};

/** The button for the next or the previous item of the player's playlist. */
export function renderTrackButton(
  { media, labels }: Binding,
  name: 'next' | 'previous',
  slot = `${name}-icon`,
): DirectiveResult {
  const playlist = media?.playlist;
  return iconButton({
    name,
    label: labels[name] ?? LATER_LABELS[name],
    icon: ICONS[name],
    slot,
    disabled: !(name === 'next' ? playlist?.hasNext : playlist?.hasPrevious),
    hidden: !playlist,
    onClick: () => playlist?.[name](),
  });
}
