import { renderIcon } from '../buttons/icon-button.js';
import type { Controllable } from '../controllable.js';
import type { Labels } from '../labels/labels.js';
import { LATER_LABELS } from '../labels/later-labels.js';
import { saveFrame } from './save-frame.js';

const SAVE_ICON = { outlined: 'M12 4v11m-4-4 4 4 4-4M5 19h14' };

/** A menu item that runs a command, as opposed to a choice. */
export interface Action {
  readonly label: string | null;
  readonly icon?: unknown;
  /** The `aria-pressed` of a toggle. */
  readonly pressed?: string | null;
  /** For one that is pressed several times, or whose effect shows in the menu. */
  readonly keepsMenuOpen?: boolean;
  run(): void;
}

function standInFor(button: HTMLButtonElement): Action {
  const icon = button.querySelector('svg')?.cloneNode(true);
  return { label: button.ariaLabel, icon, pressed: button.ariaPressed, run: () => button.click() };
}

/** `folded` are the buttons that the bar has no room for. */
export function actionsOf(media: Controllable, labels: Labels, folded: readonly HTMLButtonElement[]): Action[] {
  const label = labels.saveFrame ?? LATER_LABELS.saveFrame;
  const saving = { label, icon: renderIcon(SAVE_ICON), run: () => void saveFrame(media) };
  const ofExtensions = media
    .getMenuItems()
    .flatMap((item) => ('options' in item ? [] : { label: item.label, run: () => item.select() }));
  return [...folded.map(standInFor), ...(media.can('snapshot') ? [saving] : []), ...ofExtensions];
}
