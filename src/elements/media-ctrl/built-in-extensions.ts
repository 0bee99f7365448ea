import { lock } from '../../extensions/lock/lock.js';
import { markers } from '../../extensions/markers/markers.js';
import { remember } from '../../extensions/remember/remember.js';
import { once } from '../../util/once.js';
import type { BuiltIn } from './extension-list.js';
import type { Extension, MediaCtrl } from './media-ctrl.js';
import { readLock } from './reflections.js';

/** Cached, so that the same instance keeps running while children and playlist items change. */
let qualities: Extension | undefined;
const loadQualities = once(
  async () => (qualities = (await import('../../extensions/qualities/qualities.js')).qualities),
);

/** Which properties enable which extension. The group is last, as it passes on the other filters' result. */
export const BUILT_IN: readonly BuiltIn<MediaCtrl>[] = [
  {
    properties: ['markers'],
    create: (player) => player.markers.length !== 0 && markers(player.markers),
  },
  {
    properties: ['lockedFrom'],
    create(player) {
      const attribute = player.getAttribute('locked-from');
      const unreadable = readLock(attribute) === undefined ? attribute! : undefined;
      return player.lockedFrom !== null && lock(player.lockedFrom, unreadable);
    },
  },
  {
    properties: ['remember'],
    startsInPage: true,
    create: (player) => !!player.remember && remember(player.getAttribute('remember')!),
  },
  {
    properties: ['resume', 'resumeStore'],
    create: ({ resume: key }, { clock }) =>
      !!key &&
      import('../../extensions/resume/resume.js').then(({ resume }) => resume(key === true ? undefined : key, clock)),
  },
  {
    properties: ['children', 'extensions'],
    choosesSources: true,
    create: (player) =>
      [player, player.playlist?.item].some((parent) => parent?.querySelector(':scope > source[data-quality]')) &&
      (qualities ?? loadQualities()),
  },
  {
    properties: ['descriptions'],
    create: (player, { clock }) =>
      player.descriptions &&
      import('../../extensions/descriptions/descriptions.js').then(({ descriptions }) => descriptions(clock)),
  },
  {
    properties: ['breaks'],
    create: (_, { breaks, clock }) =>
      !!breaks && import('../../extensions/breaks/interstitials.js').then(({ interstitials }) => interstitials(clock)),
  },
  {
    properties: ['mediaGroup'],
    startsInPage: true,
    endsOutsidePage: true,
    create: ({ mediaGroup }, { clock }) =>
      !!mediaGroup && import('../../extensions/group/group.js').then(({ group }) => group(mediaGroup, clock)),
  },
];
