import { LAZY } from './standalone-chunks.mjs';

/** The modules of `controls/` that several of its chunks use, and those that a bar needs soon after the first frame. */
const HELPERS = [
  'buttons/icon-button',
  'buttons/icons',
  'chapter-list',
  'commands',
  'controllable',
  'enclosing',
  'feedback/give-feedback',
  'floating',
  'focus-watch',
  'format',
  'gestures/gestures',
  'gestures/picture',
  'interactions',
  'labels/later-labels',
  'lazy',
  'math',
  'media-session',
  'page-state',
  'rates',
  'shortcuts',
  'timeline/animate-progress',
  'timeline/details',
  'timeline/drag',
  'timeline/span',
];

const PATHS = [...HELPERS.map((name) => `controls/${name}`), 'media-ctrl/remote-devices', 'util/adopt', 'util/dom'];

/** For `manualChunks`. Left to Rollup, each of these would be a request of a few hundred bytes. */
export function controlHelpers(id) {
  // The module through which one of them borrows Lit has that one's path within its own name.
  return PATHS.some((path) => id.includes(`/${path}.js${LAZY}`)) ? 'control-helpers' : undefined;
}
