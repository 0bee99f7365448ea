import type { Controllable } from './controllable.js';
import { oncePerPress, type Shortcut, type Shortcuts } from './shortcuts.js';

const FASTEST_SHUTTLE = 16;

/** Each press doubles the speed, and one in the other direction starts over. */
function shuttle(direction: 1 | -1): Shortcut {
  return oncePerPress((media) => {
    const speed = (media.shuttleSpeed || (media.paused ? 0 : 1)) * direction;
    return media.shuttle(direction * Math.min(speed > 0 ? 2 * speed : 1, FASTEST_SHUTTLE));
  }, 'rate');
}

function clearMarks(media: Controllable): void {
  media.startPosition = 0;
  media.stopPosition = null;
}

/** What `keys="editor"` adds or changes. */
export const EDITOR_SHORTCUTS: Shortcuts = {
  j: shuttle(-1),
  k: oncePerPress((media) => media.pause()),
  l: shuttle(1),
  i: oncePerPress((media) => media._markFrame('in')),
  o: oncePerPress((media) => media._markFrame('out')),
  x: oncePerPress(clearMarks),
};
