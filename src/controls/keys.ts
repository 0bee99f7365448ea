import type { Binding } from './binding.js';
import { SKIP_MS, setVolume, slowDown, speedUp, toggleFullscreen, toggleMute, togglePlay } from './commands.js';
import type { ControlTokens } from './control-tokens.js';
import type { Controllable } from './controllable.js';

const NUDGE_MS = 5000;
const VOLUME_NUDGE = 0.05;

type Shortcut = (media: Controllable, event: KeyboardEvent) => unknown;
/** By the key's name, in lower case. */
type Shortcuts = Partial<Record<string, Shortcut>>;

function oncePerPress(command: (media: Controllable) => unknown): Shortcut {
  return (media, { repeat }) => {
    if (!repeat) command(media);
  };
}

function skip(ms: number): Shortcut {
  return (media) => media.seek(ms, 'current');
}

/** A held key waits for each frame, so that stepping ends when the key comes up. */
function step(frames: number): Shortcut {
  return (media, { repeat }) => {
    if (!repeat || !media.seeking) void media.step(frames);
  };
}

const STEP_SHORTCUTS: Shortcuts = {
  ' ': oncePerPress(togglePlay),
  k: oncePerPress(togglePlay),
  j: skip(-SKIP_MS),
  l: skip(SKIP_MS),
  arrowleft: skip(-NUDGE_MS),
  arrowright: skip(NUDGE_MS),
  home: (media) => media.seek(0),
  end: (media) => media.seek(Infinity),
  ',': step(-1),
  '.': step(1),
  '<': slowDown,
  '>': speedUp,
  c: oncePerPress((media) => media.toggleCaptions()),
  f: oncePerPress(toggleFullscreen),
};

const VOLUME_SHORTCUTS: Shortcuts = {
  m: oncePerPress(toggleMute),
  arrowup: (media) => setVolume(media, media.volume + VOLUME_NUDGE),
  arrowdown: (media) => setVolume(media, media.volume - VOLUME_NUDGE),
};

const TIMELINE_SHORTCUTS: Shortcuts = { arrowup: skip(NUDGE_MS), arrowdown: skip(-NUDGE_MS) };

const VOLUME_SLIDER_KEYS = ['arrowleft', 'arrowright', 'home', 'end'];

/** Runs the shortcuts of the groups that a host has, while the focus is in it or in its player. */
export function listenForKeys(binding: Binding, groups: () => ControlTokens): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    if (binding.media) runShortcut(event, binding.media, groups());
  };
  binding.listen(['keydown'], onKeyDown);
  binding.host.addEventListener('keydown', onKeyDown);
}

function runShortcut(event: KeyboardEvent, media: Controllable, groups: ControlTokens): void {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  const target = event.composedPath()[0] as HTMLElement;
  const key = keyOf(event);
  if (belongsTo(target, key)) return;
  const shortcuts: Shortcuts = {
    ...(groups.volume && media.can('volume') && VOLUME_SHORTCUTS),
    ...(groups.step && STEP_SHORTCUTS),
    ...(target.matches('.position') && TIMELINE_SHORTCUTS),
  };
  const shortcut = shortcuts[key];
  if (!shortcut) return;
  event.preventDefault();
  shortcut(media, event);
}

/** On a layout with no Latin letters, the keys are where a US keyboard has them. */
function keyOf({ key, code, shiftKey }: KeyboardEvent): string {
  const isAscii = key.charCodeAt(0) < 0x80;
  if (isAscii) return key.toLowerCase();
  if (code === 'Comma') return shiftKey ? '<' : ',';
  if (code === 'Period') return shiftKey ? '>' : '.';
  return code.replace('Key', '').toLowerCase();
}

/** Whether the focused element has its own use for the key. */
function belongsTo(target: HTMLElement, key: string): boolean {
  if (target.matches('.volume')) return VOLUME_SLIDER_KEYS.includes(key);
  if (target.isContentEditable || target.matches('input:not(.position), textarea, select')) return true;
  return key === ' ' && target.matches('button, a, [role=button]');
}
