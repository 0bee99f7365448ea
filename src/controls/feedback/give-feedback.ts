import type { Binding } from '../binding.js';
import type { Subject } from './feedback.js';

/** Shows a value for a moment. The code for that loads at first use. */
export function giveFeedback(binding: Binding, subject: Subject): void {
  import('./feedback.js').then(
    ({ showFeedback }) => showFeedback(binding, subject),
    () => {
      // The key has done its work all the same, and the next one tries again.
    },
  );
}
