import type { Binding } from '../controls/binding.js';
import { Lazy } from '../controls/lazy.js';
import type { Traits } from './start-interactions.js';

/** Loads what a host does beyond clicks after the first frame, or at the first event for it, which is then not lost. */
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
      // The host does not hear of moves within its shadow tree.
      for (const type of ['focusin', 'pointerover', 'pointerdown']) host.renderRoot.addEventListener(type, pass);
    },
    // Global keys come from outside the player, so `pass` would not hear the first.
    hostUpdate: () => (binding.media?.readyState || binding.media?.keys.includes('global')) && interactions.want(),
  });
}
