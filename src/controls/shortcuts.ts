import type { Binding } from './binding.js';
import { setVolume, skip, toggleDescriptions, toggleFullscreen, toggleMute, togglePlay } from './commands.js';
import type { ControlTokens } from './control-tokens.js';
import type { Controllable } from './controllable.js';
import type { Subject } from './feedback/feedback.js';
import { giveFeedback, runWithFeedback } from './feedback/give-feedback.js';
import { slowDown, speedUp } from './rates.js';
import { spanOf, timeAt } from './timeline/span.js';
import { windowOf } from '../util/dom.js';
import { seekBy } from '../util/skip.js';

const NUDGE_MS = 5000;
const VOLUME_NUDGE = 0.05;
const DELAY_NUDGE_MS = 100;
const FASTEST_SHUTTLE = 16;

interface Shortcut {
  run(media: Controllable, event: KeyboardEvent): unknown;
  /** The value that then shows for a moment. */
  readonly shows?: Subject;
}
/** By the key's name, in lower case. */
type Shortcuts = Partial<Record<string, Shortcut>>;

function oncePerPress(command: (media: Controllable) => unknown, shows?: Subject): Shortcut {
  return {
    run(media, { repeat }): void {
      if (!repeat) command(media);
    },
    shows,
  };
}

function nudge(ms: number): Shortcut {
  return { run: (media) => seekBy(media, ms), shows: 'position' };
}

function jumpTo(ms: number): Shortcut {
  return { run: (media) => media.seek(ms), shows: 'position' };
}

function jumpToTenth(tenth: number): Shortcut {
  return { run: (media) => media.seek(timeAt(spanOf(media), tenth / 10) * 1000), shows: 'position' };
}

function step(frames: number): Shortcut {
  return { run: (media, { repeat }) => (repeat ? stepOn(media, frames) : media.step(frames)) };
}

function stepOn(media: Controllable, frames: number): void {
  const released = new AbortController();
  const { signal } = released;
  windowOf(media).addEventListener('keyup', () => released.abort(), { signal, capture: true });
  import('./held-steps.js').then(
    ({ stepWhileKeyRepeats }) => stepWhileKeyRepeats(media, frames, signal),
    () => media.seeking || media.step(frames),
  );
}

function nudgeVolume(by: number): Shortcut {
  return { run: (media) => setVolume(media, media.volume + by, by > 0), shows: 'volume' };
}

function nudgeCaptions(ms: number): Shortcut {
  return {
    run(media): void {
      media.captionDelay += ms;
    },
    shows: 'caption-delay',
  };
}

const STEP_SHORTCUTS: Shortcuts = {
  ' ': oncePerPress(togglePlay),
  k: oncePerPress(togglePlay),
  j: { run: (media) => skip(media, -1), shows: 'position' },
  l: { run: (media) => skip(media, 1), shows: 'position' },
  arrowleft: nudge(-NUDGE_MS),
  arrowright: nudge(NUDGE_MS),
  home: jumpTo(0),
  end: jumpTo(Infinity),
  ...Object.fromEntries(Array.from({ length: 10 }, (_, digit) => [digit, jumpToTenth(digit)])),
  ',': step(-1),
  '.': step(1),
  '<': { run: slowDown, shows: 'rate' },
  '>': { run: speedUp, shows: 'rate' },
  c: oncePerPress((media) => media.toggleCaptions()),
  f: oncePerPress(toggleFullscreen),
};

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
const EDITOR_SHORTCUTS: Shortcuts = {
  j: shuttle(-1),
  k: oncePerPress((media) => media.pause()),
  l: shuttle(1),
  i: oncePerPress((media) => media._markFrame('in')),
  o: oncePerPress((media) => media._markFrame('out')),
  x: oncePerPress(clearMarks),
};

const VOLUME_SHORTCUTS: Shortcuts = {
  m: oncePerPress(toggleMute, 'volume'),
  arrowup: nudgeVolume(VOLUME_NUDGE),
  arrowdown: nudgeVolume(-VOLUME_NUDGE),
};

const CAPTION_SHORTCUTS: Shortcuts = { g: nudgeCaptions(-DELAY_NUDGE_MS), h: nudgeCaptions(DELAY_NUDGE_MS) };
const DESCRIPTION_SHORTCUTS: Shortcuts = { d: oncePerPress(toggleDescriptions, 'descriptions') };

const TIMELINE_SHORTCUTS: Shortcuts = { arrowup: nudge(NUDGE_MS), arrowdown: nudge(-NUDGE_MS) };

const VOLUME_SLIDER_KEYS = ['arrowleft', 'arrowright', 'home', 'end'];

export type Groups = Pick<ControlTokens, 'step' | 'volume'>;

/** `target` is the focused element, which the event no longer tells after its dispatch. */
export function runShortcut(event: KeyboardEvent, target: HTMLElement, binding: Binding, groups: Groups): void {
  const { media } = binding;
  if (!media || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;

  const key = keyOf(event);
  if (target.matches('.volume') && VOLUME_SLIDER_KEYS.includes(key)) return giveFeedback(binding, 'volume');
  if (belongsTo(target, key)) return;
  const shortcuts: Shortcuts = {
    ...(groups.volume && media.can('volume') && VOLUME_SHORTCUTS),
    ...(groups.step && STEP_SHORTCUTS),
    ...(groups.step && media.can('captions') && CAPTION_SHORTCUTS),
    ...(groups.step && media.can('descriptions') && DESCRIPTION_SHORTCUTS),
    ...(groups.step && media.keys.includes('editor') && EDITOR_SHORTCUTS),
    ...(target.matches('.position') && TIMELINE_SHORTCUTS),
  };
  const shortcut = shortcuts[key];
  // Without its arrow keys, the timeline would be out of the keyboard's reach.
  const isOff = media.keys === 'none' && !(target.matches('.position') && key.startsWith('arrow'));
  if (!shortcut || isOff) return;
  event.preventDefault();
  if (shortcut.shows) runWithFeedback(binding, shortcut.shows, () => shortcut.run(media, event));
  else shortcut.run(media, event);
}

/** On a layout with no Latin letters, the keys are where a US keyboard has them. */
function keyOf({ key, code, shiftKey }: KeyboardEvent): string {
  const isAscii = key.charCodeAt(0) < 0x80;
  if (isAscii) return key.toLowerCase();
  if (code === 'Comma') return shiftKey ? '<' : ',';
  if (code === 'Period') return shiftKey ? '>' : '.';
  return code.replace('Key', '').replace('Digit', '').toLowerCase();
}

/** Whether the focused element has its own use for the key. */
function belongsTo(target: HTMLElement, key: string): boolean {
  if (target.isContentEditable || target.matches('input:not(.position, .volume), textarea, select')) return true;
  // A transcript's line cancels a Space that it uses.
  return key === ' ' && target.matches('button, summary, [role=button]:not([part~=line])');
}
