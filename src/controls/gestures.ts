import { togglePlay } from './commands.js';
import type { Controllable } from './controllable.js';

export function isOnPicture(event: Event): boolean {
  return event.composedPath().some((node) => node instanceof Element && node.part.contains('media'));
}

export function togglePlayOnPictureClick(event: Event, media: Controllable): void {
  if (event.defaultPrevented || !isOnPicture(event)) return;
  // Tells the player's other bars that this click is dealt with.
  event.preventDefault();
  togglePlay(media);
}
