import type { Binding } from '../controls/binding.js';
import { Lazy } from '../controls/lazy.js';
import type { Traits } from './start-interactions.js';

/** Imports a host's keys, gestures and tooltips after the first frame, or at the first event, which is replayed. */
export function deferInteractions(binding: Binding, traits: Traits): void {
  const { host } = binding;
  const interactions = new Lazy(binding, async () =>
    (await import('./start-interactions.js')).startInteractions(binding, traits),
  );
  function pass(event: Event): void {
    const [path, heardAt] = [event.composedPath() as HTMLElement[], event.currentTarget];
    interactions.use((part) => part.handle(event, path, heardAt));
  }
  binding.listen(['keydown', 'focusin', 'pointerdown', 'click'], pass);
  host.addEventListener('keydown', pass);
  host.addController({
    hostConnected(): void {
      // Listen on the root, as focus and pointer moves within a shadow tree do not reach its host.
      for (const type of ['focusin', 'pointerover', 'pointerdown']) host.renderRoot.addEventListener(type, pass);
    },
    // Load early for `keys="global"`: those events come from outside the player, so `pass` would miss the first.
    hostUpdate: () => (binding.media?.readyState || binding.media?.keys.includes('global')) && interactions.want(),
  });
}
