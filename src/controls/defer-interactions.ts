import type { Binding } from './binding.js';
import type { HostTraits } from './interactions.js';
import { Lazy } from './lazy.js';

/** Loads what a host does beyond clicks after the first frame, or at the first event for it, which is then not lost. */
export function deferInteractions(binding: Binding, traits: HostTraits): void {
  const { host } = binding;
  const interactions = new Lazy(
    binding,
    async () => new (await import('./interactions.js')).Interactions(binding, traits),
  );
  function pass(event: Event): void {
    const [path, target] = [event.composedPath() as HTMLElement[], event.target as Element];
    interactions.use((part) => part.handle(event, path, target));
  }
  binding.listen(['keydown'], pass);
  binding.listen(['focusin'], () => interactions.want());
  host.addEventListener('keydown', pass);
  host.addController({
    hostConnected(): void {
      // The host does not hear of moves within its shadow tree.
      for (const type of ['focusin', 'pointerover', 'pointerdown']) host.renderRoot.addEventListener(type, pass);
    },
    hostUpdate: () => binding.media?.readyState && interactions.want(),
  });
}
