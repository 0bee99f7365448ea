import type { ControlTokens } from './control-tokens.js';
import type { MediaCtrl } from '../elements/media-ctrl/media-ctrl.js';
import { SKIP_MS, changeRate, setVolume, toggleFullscreen, toggleMute, togglePlay } from './commands.js';

const NUDGE_MS = 5000;

/** Runs the shortcut for a key, if the bar has the group that it belongs to. */
export function handleKey(event: KeyboardEvent, media: MediaCtrl, groups: ControlTokens): void {
  const target = event.composedPath()[0] as HTMLElement;
  // On a layout with no Latin letters, the keys are where a US keyboard has them.
  const position = { Comma: ',<', Period: '.>' }[event.code]?.[+event.shiftKey] ?? event.code.slice(3);
  const key = (event.key > '~' ? position : event.key).toLowerCase().replace('arrow', '');
  const onTimeline = target.matches('.position');
  const belongsToTarget =
    target.isContentEditable ||
    target.matches('input:not(.position,.volume),textarea,select') ||
    (key === ' ' && target.matches('button,a,[role=button]')) ||
    (/^(left|right|home|end)$/.test(key) && target.matches('.volume'));
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || belongsToTarget) return;

  const once = (command: (media: MediaCtrl) => void) => (): unknown => event.repeat || command(media);
  const skip = (ms: number) => (): unknown => media.seek(ms, 'current');
  // A held key waits for each frame, so that stepping ends when the key comes up.
  const step = (frames: number) => (): unknown => (event.repeat && media.seeking) || media.step(frames);
  const shortcuts: Record<string, (() => unknown) | undefined> = {
    ...(groups.volume &&
      media.can('volume') && {
        m: once(toggleMute),
        up: () => setVolume(media, media.volume + 0.05),
        down: () => setVolume(media, media.volume - 0.05),
      }),
    ...(groups.step && {
      ' ': once(togglePlay),
      k: once(togglePlay),
      j: skip(-SKIP_MS),
      l: skip(SKIP_MS),
      left: skip(-NUDGE_MS),
      right: skip(NUDGE_MS),
      home: () => media.seek(0),
      end: () => media.seek(Infinity),
      ',': step(-1),
      '.': step(1),
      '<': () => changeRate(media, -1),
      '>': () => changeRate(media, 1),
      c: once(() => media.toggleCaptions()),
      f: once(toggleFullscreen),
    }),
    ...(onTimeline && { up: skip(NUDGE_MS), down: skip(-NUDGE_MS) }),
  };
  if (!shortcuts[key]) return;
  event.preventDefault();
  shortcuts[key]();
}
