import { make, onPath, setAttributes } from '../../elements/dom.js';
import type { MediaCtrl } from '../../elements/media-ctrl/media-ctrl.js';
import * as commands from '../commands.js';
import { ICONS, type IconName } from './icons.js';
import type { Labels } from '../labels.js';

interface ButtonState {
  /** Names the icon, its slot and the label. It is the button's own name unless given. */
  face?: IconName | false;
  enabled?: boolean;
  hidden?: boolean;
  pressed?: boolean;
}

interface Button {
  /** With no player, `media` is undefined. */
  state(media?: MediaCtrl): ButtonState;
  /** The one button without it opens the menu. */
  run?(media: MediaCtrl): unknown;
  /** Makes it a step button, which repeats while held. */
  frames?: number;
}

const skip = (ms: number): Button => ({
  state: (media) => ({ enabled: media?.can('seek') }),
  run: (media) => media.seek(ms, 'current'),
});

const step = (frames: number): Button => ({
  state: (media) => ({ enabled: media?.can('step'), hidden: !!media?.readyState && !media.videoWidth }),
  run: (media) => media.step(frames),
  frames,
});

const BUTTONS = {
  play: {
    state: (media) => ({ enabled: media?.can('play'), face: media?.paused === false && 'pause' }),
    run: commands.togglePlay,
  },
  stop: { state: (media) => ({ enabled: !!media?.duration }), run: (media) => media.stop() },
  rewind: skip(-commands.SKIP_MS),
  'fast-forward': skip(commands.SKIP_MS),
  'step-back': step(-1),
  'step-forward': step(1),
  mute: {
    state: (media) => ({ enabled: media?.can('volume'), face: media && commands.isSilent(media) && 'unmute' }),
    run: commands.toggleMute,
  },
  captions: {
    state: (media) => ({
      enabled: true,
      hidden: !media?.can('captions'),
      pressed: !!(media && commands.shownCaptions(media)),
    }),
    run: (media) => media.toggleCaptions(),
  },
  settings: {
    state: (media) => ({
      enabled:
        media?.can('rate') || media?.can('captions') || !!(media?.getChoices('quality') ?? media?.getChoices('audio')),
    }),
  },
  pip: {
    state: (media) => ({
      enabled: true,
      hidden: !media?.can('picture-in-picture'),
      pressed: !!media && commands.isFloating(media),
    }),
    run: commands.togglePictureInPicture,
  },
  fullscreen: {
    state: (media) => ({
      enabled: true,
      hidden: !media || !commands.canFullscreen(media),
      face: media && commands.isFullscreen(media) && 'exit-fullscreen',
    }),
    run: commands.toggleFullscreen,
  },
} satisfies Record<string, Button>;

type ButtonName = keyof typeof BUTTONS;

export function makeButtons(...names: ButtonName[]): HTMLElement[] {
  return names.map((name) => {
    const icon = make(
      'svg',
      { viewBox: '0 0 24 24', 'aria-hidden': 'true' },
      make('path'),
      make('path', { fill: 'none' }),
    );
    const menu = name === 'settings' && { 'aria-haspopup': 'menu', 'aria-expanded': 'false' };
    return make('button', { name, part: `button ${name}-button`, ...menu }, make('slot', {}, icon));
  });
}

export function updateButtons(root: ParentNode, media: MediaCtrl | undefined, labels: Labels): void {
  for (const button of root.querySelectorAll<HTMLButtonElement>('button[name]')) {
    const name = button.name as ButtonName;
    const { enabled, hidden, pressed, face }: ButtonState = BUTTONS[name].state(media);
    const icon = face || name;
    const label = labels[icon.replace(/-./, (dash) => dash[1]!.toUpperCase()) as keyof Labels];
    setAttributes(button, {
      title: label,
      'aria-label': label,
      'aria-pressed': pressed?.toString(),
      disabled: !enabled,
      hidden,
    });
    setAttributes(button.firstElementChild!, { name: `${icon}-icon` });
    button.querySelectorAll('path').forEach((path, index) => setAttributes(path, { d: ICONS[icon][index] }));
  }
}

/** Acts on a click or a press, if it was on one of the bar's own buttons. */
export function runButton(
  event: Event,
  root: Node,
  media: MediaCtrl,
  toggleMenu: (button: HTMLElement) => unknown,
): void {
  const element = onPath(event, '[part~=button]:enabled') as HTMLButtonElement | undefined;
  if (!element || !root.contains(element)) return;
  const button: Button = BUTTONS[element.name as ButtonName];
  if (event.type === 'click') void (button.run ? button.run(media) : toggleMenu(element));
  if (event.type === 'pointerdown' && button.frames) {
    // Without this chunk the button still steps once, and that step tells of any trouble with the network.
    import('./hold-to-step.js').then(
      ({ holdToStep }) => holdToStep(element, media, button.frames!),
      () => {},
    );
  }
}
