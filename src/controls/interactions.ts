import type { ReactiveController } from 'lit';
import { isTag } from '../util/dom.js';
import type { Binding } from './binding.js';
import type { Controllable } from './controllable.js';
import { FocusWatch, keepFocusIn, targetIn, type Refuge } from './focus-watch.js';
import { Gestures } from './gestures/gestures.js';
import { isPagesOverlay } from './gestures/picture.js';
import type { IdleTimer } from './idle-timer.js';
import { Lazy } from './lazy.js';
import type { OptInInput } from './opt-in-input.js';
import { runShortcut, type Groups } from './shortcuts.js';
import type { Tooltip } from './tooltip/tooltip.js';

/** Delays reading the tracks, to leave the network and the main thread to the first frame. */
const TRACKS_DELAY_MS = 250;
/** By the name of the button. */
const FRAMES_WHILE_HELD: Partial<Record<string, number>> = { 'step-back': -1, 'step-forward': 1 };

export interface HostTraits {
  /** The groups whose shortcuts the host enables. */
  groups(): Groups;
  /** Whether the host handles clicks and taps on the video. */
  hasGestures(): boolean;
  readonly refuge: Refuge;
  /** The CSS states of a host that may overlay the video. */
  readonly states?: CustomStateSet;
}

/** A host's shortcuts, gestures, tooltips, held buttons and focus, and its hiding over the video. */
export class Interactions implements ReactiveController {
  readonly #binding: Binding;
  readonly #traits: HostTraits;
  readonly #focus: FocusWatch;
  readonly #gestures: Gestures;
  readonly #tooltip: Lazy<Tooltip>;
  readonly #idleTimer: Lazy<IdleTimer>;
  readonly #optIn: Lazy<OptInInput>;
  #wasOverPicture = false;
  /** The URL whose tracks have been preloaded. */
  #source = '';

  constructor(binding: Binding, traits: HostTraits) {
    const { host } = binding;
    this.#binding = binding;
    this.#traits = traits;
    this.#focus = new FocusWatch(host, traits.refuge);
    this.#gestures = new Gestures(binding);
    this.#tooltip = new Lazy(binding, async () => new (await import('./tooltip/tooltip.js')).Tooltip(host));
    this.#idleTimer = new Lazy(
      binding,
      async () => new (await import('./idle-timer.js')).IdleTimer(binding, traits.states!),
    );
    this.#optIn = new Lazy(
      binding,
      async () => new (await import('./opt-in-input.js')).OptInInput(binding, traits.groups),
    );
    host.addController(this);
  }

  hostUpdated(): void {
    const { media } = this.#binding;
    const source = media?.currentSrc ?? '';
    if (source && source !== this.#source) setTimeout(() => media?._preloadTracks(), TRACKS_DELAY_MS);
    this.#source = source;
    const mayShowQuiz = media && (media.lockedFrom !== null || media.markers.length > 0);
    if (mayShowQuiz || media?.keys.includes('global') || media?.mediaGroup) this.#optIn.want();
    const isOverPicture = !!this.#traits.states?.has('overlay');
    if (isOverPicture && media?.isStopped() === false) this.#idleTimer.want();
    if (isOverPicture !== this.#wasOverPicture) this.#idleTimer.part?.wake();
    this.#wasOverPicture = isOverPicture;
  }

  /** `path` and `heardAt` are the event's `composedPath()` and `currentTarget`, which are lost after dispatch. */
  handle(event: Event, path: readonly HTMLElement[], heardAt: EventTarget | null): void {
    const { type, pointerType } = event as PointerEvent;
    const { media, host } = this.#binding;
    if (type === 'keydown') return this.#handleKey(event as KeyboardEvent, path);
    if (heardAt !== host.renderRoot) return media && this.#handleOnPlayer(event as PointerEvent, path, media);
    if (type === 'focusin') this.#focus.follow(targetIn(host, path));
    const button = path.find((node) => isTag(node, 'button'));
    if (button && type === 'pointerdown') this.#hold(button);
    else if (button) this.#tooltip.use((tooltip) => tooltip.showSoon(button, pointerType === 'mouse'));
  }

  #handleKey(event: KeyboardEvent, path: readonly HTMLElement[]): void {
    const { media } = this.#binding;
    if (!media || isPagesOverlay(path, media)) return;
    runShortcut(event, path[0]!, this.#binding, this.#traits.groups());
  }

  #handleOnPlayer(event: PointerEvent, path: readonly HTMLElement[], media: Controllable): void {
    if (event.type === 'focusin') keepFocusIn(media, path);
    else if (event.type === 'pointerdown') this.#gestures.press(event);
    else if (this.#traits.hasGestures()) this.#gestures.click(event, media, path);
  }

  #hold(button: HTMLButtonElement): void {
    const { media } = this.#binding;
    const frames = FRAMES_WHILE_HELD[button.name];
    if (!media || !frames || button.disabled) return;
    import('./held-steps.js').then(
      ({ stepWhilePressed }) => stepWhilePressed(button, media, frames),
      () => {
        // Without this chunk the button still steps once, and that step reports any network error.
      },
    );
  }
}
