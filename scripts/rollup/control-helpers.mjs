import { LAZY } from './standalone-chunks.mjs';

/** The modules of `controls/` that several of its chunks use. */
const HELPERS = [
  'adopt',
  'buttons/icon-button',
  'buttons/icons',
  'chapter-list',
  'commands',
  'controllable',
  'enclosing',
  'floating',
  'format',
  'gestures/picture',
  'labels/later-labels',
  'math',

  'timeline/span',
];

/** For `manualChunks`. Left to Rollup, each of these would be a request of a few hundred bytes. */
export function controlHelpers(id) {
  // The module through which one of them borrows Lit has that one's path within its own name.
  return HELPERS.some((name) => id.includes(`/controls/${name}.js${LAZY}`)) ? 'control-helpers' : undefined;
}
