import type { LitElement } from 'lit';
import type { Controllable } from './controllable.js';

interface PageState {
  /** The hosts that have found no player. */
  readonly unbound: Set<LitElement>;
  /** The one player that has the media keys. */
  keysOwner?: Controllable;
  /** What the kit has put in the Media Session. */
  metadata?: MediaMetadata;
  /** By the name of a Media Session action, or `position`. */
  readonly isPagesAction: Partial<Record<string, boolean>>;
}

const KEY = Symbol.for('media-ctrl.controls');
const page = globalThis as { [KEY]?: PageState };

/** What all controls of a page share. It is global because `dist/controls.js` has its own copy of each module. */
export function pageState(): PageState {
  page[KEY] ??= { unbound: new Set(), isPagesAction: {} };
  return page[KEY];
}
