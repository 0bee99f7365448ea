import type { Binding } from '../controls/binding.js';
import type { Controllable } from '../controls/controllable.js';
import { Lazy } from '../controls/lazy.js';

/** Gives the player that a control drives the system's media keys, once it has media. */
export function bringMediaKeys(binding: Binding): void {
  if (!('mediaSession' in navigator)) return;
  const code = new Lazy(binding, () => import('../extensions/media-session/media-session.js'));
  let added: { readonly media: Controllable; remove(): void } | undefined;
  binding.host.addController({
    hostUpdated(): void {
      const { media } = binding;
      if (added?.media === media) return;
      added?.remove();
      const extension = media?.readyState ? code.want()?.mediaSession : undefined;
      added = media && extension && { media, remove: media.addExtension(extension as () => void) };
    },
  });
}
