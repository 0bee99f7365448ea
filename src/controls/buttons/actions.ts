import * as commands from '../commands.js';
import { isAudioOnly, type Controllable } from '../controllable.js';
import type { DEFAULT_LABELS } from '../labels/labels.js';
import type { IconName } from './icons.js';

export interface Face {
  readonly icon: IconName;
  readonly label: keyof typeof DEFAULT_LABELS;
}

/** What a button shows and does. With no player it is disabled, or hidden if it is optional. */
export interface Action {
  readonly face: Face;
  /** Shown in place of `face` while `when` holds. */
  readonly otherFace?: Face & { when(media: Controllable): boolean };
  /** The shortcut that does the same. */
  readonly key?: string;
  /** Whether the action can work now. */
  isPossible(media: Controllable): boolean;
  /** Hides the button while the action is not possible, in place of disabling it. */
  readonly isOptional?: boolean;
  /** Hides the button for media that it does not apply to. */
  isPointless?(media: Controllable): boolean;
  /** Makes it a toggle button. */
  isPressed?(media: Controllable): boolean;
  run(media: Controllable): unknown;
  /** -1 or 1 for a skip button, whose icon and label then show the distance. */
  readonly direction?: number;
}

function skip(face: Face, key: string, direction: number): Action {
  return {
    face,
    key,
    direction,
    isPossible: (media) => media.can('seek'),
    run: (media) => commands.skip(media, direction),
  };
}

function step(face: Face, key: string, frames: number): Action {
  const run = (media: Controllable): Promise<boolean> => media.step(frames);
  return { face, key, isPossible: (media) => media.can('step'), isPointless: isAudioOnly, run };
}

/** Each is a button with the part `NAME-button`. */
export const ACTIONS = {
  play: {
    face: { icon: 'play', label: 'play' },
    otherFace: { icon: 'pause', label: 'pause', when: (media) => !media.paused },
    key: 'K',
    isPossible: (media) => media.can('play'),
    run: commands.togglePlay,
  },
  stop: {
    face: { icon: 'stop', label: 'stop' },
    isPossible: (media) => media.duration > 0,
    run: (media) => media.stop(),
  },
  rewind: skip({ icon: 'rewind', label: 'rewind' }, 'J', -1),
  'fast-forward': skip({ icon: 'fast-forward', label: 'fastForward' }, 'L', 1),
  'step-back': step({ icon: 'step-back', label: 'stepBack' }, ',', -1),
  'step-forward': step({ icon: 'step-forward', label: 'stepForward' }, '.', 1),
  mute: {
    face: { icon: 'mute', label: 'mute' },
    otherFace: { icon: 'unmute', label: 'unmute', when: commands.isSilent },
    key: 'M',
    isPossible: (media) => media.can('volume'),
    run: commands.toggleMute,
  },
  captions: {
    face: { icon: 'captions', label: 'captions' },
    key: 'C',
    isPossible: (media) => media.can('captions'),
    isOptional: true,
    isPressed: (media) => !!commands.shownCaptions(media),
    run: (media) => media.toggleCaptions(),
  },
  descriptions: {
    face: { icon: 'descriptions', label: 'descriptions' },
    key: 'D',
    isPossible: (media) => media.can('descriptions'),
    isOptional: true,
    isPressed: (media) => media.descriptions,
    run: commands.toggleDescriptions,
  },
  pip: {
    face: { icon: 'pip', label: 'pip' },
    isPossible: (media) => media.can('picture-in-picture'),
    isOptional: true,
    isPressed: commands.isFloating,
    run: commands.togglePictureInPicture,
  },
  remote: {
    face: { icon: 'remote', label: 'remote' },
    isPossible: (media) => media.can('remote'),
    isOptional: true,
    isPressed: commands.isRemote,
    run: commands.chooseRemoteDevice,
  },
  fullscreen: {
    face: { icon: 'fullscreen', label: 'fullscreen' },
    otherFace: { icon: 'exit-fullscreen', label: 'exitFullscreen', when: commands.isFullscreen },
    key: 'F',
    isPossible: commands.canFullscreen,
    isOptional: true,
    run: commands.toggleFullscreen,
  },
} satisfies Record<string, Action>;

export type ActionName = keyof typeof ACTIONS;
