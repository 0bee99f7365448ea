import type { Binding } from '../binding.js';
import type { Subject } from './feedback.js';

/** Shows a value for a moment. The code for that loads at first use. */
export function giveFeedback(binding: Binding, subject: Subject): void {
  import('./feedback.js').then(
    ({ showFeedback }) => showFeedback(binding, subject),
    () => {
      // The command has run anyway, and the next call retries the import.
    },
  );
}

/** Runs a command, and shows its value. A seek that the lock cuts short, or that the page refuses, shows as locked. */
export function runWithFeedback(binding: Binding, subject: Subject, command: () => unknown): void {
  const { media } = binding;
  let isLocked = false;
  const noteLock = (): void => {
    isLocked = true;
  };
  media?.addEventListener('media-locked', noteLock);
  const isRefused = command() === -1;
  media?.removeEventListener('media-locked', noteLock);
  giveFeedback(binding, isRefused || isLocked ? 'locked' : subject);
}
