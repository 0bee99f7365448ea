import type { Binding } from './binding.js';
import { Lazy } from './lazy.js';
import type { Groups } from './shortcuts.js';

/** Runs the shortcuts of the groups that a host has, while the focus is in it or in its player. */
export function listenForKeys(binding: Binding, groups: () => Groups): void {
  const code = new Lazy(binding, () => import('./shortcuts.js'));
  function onKeyDown(event: KeyboardEvent): void {
    const path = event.composedPath() as HTMLElement[];
    const run = (): void => code.part?.runShortcut(event, path, binding, groups());
    // A key that is pressed before the code has come is carried out then.
    if (code.part) run();
    else void code.load().then(run);
  }
  binding.listen(['loadeddata', 'focusin'], () => code.want());
  binding.listen(['keydown'], onKeyDown);
  binding.host.addEventListener('focusin', () => code.want());
  binding.host.addEventListener('keydown', onKeyDown);
}
