import type { DirectiveResult } from 'lit/directive.js';
import type { Binding } from '../binding.js';
import { iconButton } from '../buttons/icon-button.js';
import { LATER_LABELS } from '../labels/later-labels.js';

const ICONS = {
  next: { filled: 'M6 6v12l8-6z', outlined: 'M18 6v12' },
  previous: { filled: 'M18 6v12l-8-6z', outlined: 'M6 6v12' },
  shuffle: { outlined: 'M3 7h3l9 10h5M3 17h3l2-2.2M13 9.2L15 7h5M18 4l3 3-3 3M18 14l3 3-3 3' },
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

/** The toggle for a random order. */
export function renderShuffleButton({ media, labels }: Binding, slot = 'shuffle-icon'): DirectiveResult {
  const playlist = media?.playlist;
  return iconButton({
    name: 'shuffle',
    label: labels.shuffle ?? LATER_LABELS.shuffle,
    icon: ICONS.shuffle,
    slot,
    disabled: false,
    hidden: playlist?.shuffle === undefined,
    pressed: !!playlist?.shuffle,
    onClick: () => playlist && (playlist.shuffle = !playlist.shuffle),
  });
}
