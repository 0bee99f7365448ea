import type { Binding } from '../controls/binding.js';
import type { Controllable } from '../controls/controllable.js';
import { mediaSession } from '../extensions/media-session/media-session.js';

/** Adds the Media Session extension to a control's player, once that has media. */
export function bringMediaKeys(binding: Binding): void {
  if (!('mediaSession' in navigator)) return;
  let added: { readonly media: Controllable; remove(): void } | undefined;
  binding.host.addController({
    hostUpdated(): void {
      const { media } = binding;
      if (added?.media === media) return;
      added?.remove();
      added = media?.readyState ? { media, remove: media.addExtension(mediaSession as () => void) } : undefined;
    },
  });
}
