import { ReactiveElement, type PropertyDeclarations, type PropertyValues } from '@lit/reactive-element';
import { MediaWarningEvent } from '../../player/events.js';
import { parseControlTokens, toControlsAttribute, type ControlTokens } from '../../controls/control-tokens.js';
import { make, onPath, partOf, setAttributes } from '../dom.js';
import type { MediaCtrl } from '../media-ctrl/media-ctrl.js';
import { Binding } from '../../controls/binding.js';
import { makeButtons, runButton, updateButtons } from '../../controls/buttons/actions.js';
import { isFullscreen, isSilent, isVolumeLocked, setVolume, togglePlay } from '../../controls/commands.js';
import { formatNumber, languageOf } from '../../controls/format.js';
import { handleKey } from '../../controls/keys.js';
import { DEFAULT_LABELS, type Labels } from '../../controls/labels.js';
import { updateMediaSession } from '../../controls/media-session.js';
import { styles } from './styles.js';
import { Timeline } from '../../controls/timeline/timeline.js';

const IDLE_AFTER_MS = 2500;

/**
 * A bar that drives a `<media-ctrl>`: the one set as `media`, named by `for`, or enclosing it.
 *
 * @tagname media-player-controls
 *
 * @slot buttons - Extra buttons.
 * @slot play-icon - Replaces an icon, as do `pause-icon`, `stop-icon`, `rewind-icon`, `fast-forward-icon`,
 *   `step-back-icon`, `step-forward-icon`, `mute-icon`, `unmute-icon`, `captions-icon`, `settings-icon`, `pip-icon`,
 *   `fullscreen-icon` and `exit-fullscreen-icon`.
 *
 * @csspart bar - The two rows together.
 * @csspart timeline-row - The row of the timeline and the time.
 * @csspart button-row - The row of the buttons.
 * @csspart button - Every button.
 * @csspart play-button - Plays and pauses.
 * @csspart stop-button - Stops and rewinds.
 * @csspart rewind-button - Goes back 10 seconds.
 * @csspart fast-forward-button - Goes forward 10 seconds.
 * @csspart step-back-button - Goes back one frame.
 * @csspart step-forward-button - Goes forward one frame.
 * @csspart captions-button - Turns captions on and off.
 * @csspart settings-button - Opens the menu.
 * @csspart pip-button - Enters and leaves picture-in-picture.
 * @csspart fullscreen-button - Enters and leaves full screen.
 * @csspart mute-button - Mutes and unmutes.
 * @csspart volume-slider - The volume.
 * @csspart timeline - The whole timeline.
 * @csspart track - The timeline's groove.
 * @csspart buffered - Each range that has arrived.
 * @csspart played - The timeline up to the position.
 * @csspart thumb - The mark at the position.
 * @csspart hover-time - The time under the pointer.
 * @csspart time - The position and the length.
 * @csspart menu - The settings menu.
 * @csspart menu-heading - The heading of each group in the menu.
 * @csspart menu-item - Each choice in the menu.
 *
 * @cssprop --media-ctrl-accent - The colour of the played part, the focus ring and what is switched on.
 * @cssprop --media-ctrl-color - The colour of icons and text.
 * @cssprop --media-ctrl-background - The background of the bar and the menu.
 * @cssprop [--media-ctrl-font=13px system-ui] - The `font` of the bar and the menu.
 * @cssprop [--media-ctrl-button-size=36px] - The side of a button, where there is room.
 * @cssprop [--media-ctrl-radius=0] - The radius of the corners.
 *
 * @cssstate overlay - The bar lies over the picture.
 * @cssstate idle - The bar lies over the picture, and has been left alone while it plays.
 */
export class MediaPlayerControls extends ReactiveElement {
  /** @internal */
  static override styles = styles;
  /** @internal */
  static override properties: PropertyDeclarations = {
    for: { reflect: true, converter: { toAttribute: (id: unknown) => id || null } },
    controls: { reflect: true, converter: { toAttribute: toControlsAttribute } },
    media: { attribute: false },
    labels: { attribute: false },
  };

  /**
   * The `id` of the player, in the same document or shadow root.
   * @attr for
   */
  declare for?: string | null;
  /**
   * The same tokens as on `<media-ctrl>`. Unset, the bar has both groups.
   * @attr controls
   */
  declare controls?: boolean | string | null;
  /** The player. It outranks `for`. */
  declare media?: MediaCtrl | null;
  /** Replaces labels on this bar. */
  declare labels?: Partial<Labels>;

  readonly #binding = new Binding(this, (event, media) => this.#handle(event, media));
  readonly #states = this.attachInternals().states;
  /** The groups that the shadow tree was built for. */
  #built?: string;
  #timeline?: Timeline;
  #idleTimer?: ReturnType<typeof setTimeout>;
  #menu?: { close(): void };

  get #groups(): ControlTokens {
    return parseControlTokens(toControlsAttribute(this.controls ?? ''));
  }

  get #labels(): Labels {
    return { ...DEFAULT_LABELS, ...this.#binding.media?.labels, ...this.labels };
  }

  /**
   * How much the bar adds to the height of its player, at this moment.
   * @internal
   */
  _heightBelow(): number {
    this.requestUpdate();
    this.performUpdate();
    return this.#states.has('overlay') ? 0 : this.offsetHeight;
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const { media } = this.#binding;
    const { step, volume, overlay } = this.#groups;
    const root = this.renderRoot;
    const labels = this.#labels;
    const language = languageOf(this);
    const { activeElement } = root as ShadowRoot;
    const overlaid = !!(media && isFullscreen(media)) || (overlay && !(media?.readyState && !media.videoWidth));
    if (overlaid !== this.#states.has('overlay')) {
      this.#states[overlaid ? 'add' : 'delete']('overlay');
      this.#wake();
    }
    if (this.#built !== (this.#built = `${step} ${volume}`)) this.#build(step, volume);

    setAttributes(partOf(root, 'bar'), { 'aria-label': labels.controls, hidden: !step && !volume });
    updateButtons(root, media, labels);
    this.#timeline?.update(media, labels, language);
    // The browser would drop the focus, and with it the keys, at every load of a playlist.
    if (activeElement?.matches(':disabled,[hidden]')) partOf(root, 'bar').focus({ preventScroll: true });
    if (!volume) return;
    const slider = partOf<HTMLInputElement>(root, 'volume-slider');
    const percent = media && isSilent(media) ? 0 : Math.round((media?.volume ?? 1) * 100);
    slider.valueAsNumber = percent / 100;
    setAttributes(slider, {
      'aria-label': labels.volume,
      'aria-valuetext': formatNumber(percent, language, 'percent'),
      style: `--_level:${percent}%`,
      disabled: !media?.can('volume'),
      hidden: isVolumeLocked(),
    });
  }

  #build(step: boolean, volume: boolean): void {
    this.#menu?.close();
    const row = make('div', { part: 'button-row' }, make('div', { class: 'gap' }), make('slot', { name: 'buttons' }));
    const bar = make('div', { part: 'bar', role: 'group', tabindex: -1 }, row);
    if (volume) {
      const slider = make('input', { part: 'volume-slider', class: 'volume', type: 'range', max: 1, step: 0.05 });
      row.prepend(...makeButtons('mute'), slider);
    }
    this.#timeline = step ? new Timeline() : undefined;
    if (step) {
      bar.prepend(this.#timeline!.row);
      const moves = make(
        'div',
        { class: 'moves' },
        ...makeButtons('rewind', 'step-back', 'step-forward', 'fast-forward'),
      );
      row.prepend(...makeButtons('play', 'stop'), moves);
      row.append(...makeButtons('captions', 'settings', 'pip', 'fullscreen'));
    }
    const listener = (event: Event): void => this.#handleOwn(event);
    for (const type of ['click', 'pointerdown', 'input', 'keydown', 'focusin']) bar.addEventListener(type, listener);
    this.renderRoot.replaceChildren(bar);
  }

  async #toggleMenu(media: MediaCtrl, button: HTMLElement): Promise<void> {
    try {
      const { openMenu } = await import('../../controls/menu/menu.js');
      if (this.#menu) this.#menu.close();
      else this.#menu = openMenu(media, button, this.#labels, () => (this.#menu = undefined));
    } catch (error) {
      media.dispatchEvent(new MediaWarningEvent('not-readable', (error as Error).message));
    }
  }

  #handleOwn(event: Event): void {
    const { media } = this.#binding;
    const target = event.target as HTMLInputElement;
    if (!media) return;
    if (event.type === 'input' && target.part.contains('volume-slider')) setVolume(media, target.valueAsNumber);
    runButton(event, this.renderRoot, media, (button) => this.#toggleMenu(media, button));
    this.#wake();
    if (event.type === 'keydown') this.#handle(event, media);
  }

  #handle(event: Event, media: MediaCtrl): void {
    const { type, pointerType } = event as PointerEvent;
    const wasIdle = this.#states.has('idle');
    // A touch wakes the bar only with its click, or the rest of the tap would land on a control that was hidden.
    if (/click|key|^play$|pause/.test(type) || pointerType === 'mouse') this.#wake();

    if (type === 'keydown') {
      handleKey(event as KeyboardEvent, media, this.#groups);
    } else if (type === 'click') {
      if (!this.#groups.step || !onPath(event, '[part=media]') || event.defaultPrevented || wasIdle) return;
      // Tells the player's other bars that this click is dealt with.
      event.preventDefault();
      togglePlay(media);
    } else if (!pointerType) {
      // These come several times a second, and change nothing else.
      if (/timeupdate|progress/.test(type) && media.isPlaying() && !media.seeking) {
        return this.#timeline?.update(media, this.#labels, languageOf(this), type === 'timeupdate');
      }
      if (type === 'unbound') this.#menu?.close();
      updateMediaSession(media, type);
      this.requestUpdate();
    }
  }

  #wake(): void {
    clearTimeout(this.#idleTimer);
    this.#states.delete('idle');
    if (!this.#binding.media?.isPlaying() || !this.#states.has('overlay')) return;
    this.#idleTimer = setTimeout(() => {
      // After a touch, `:hover` sticks.
      const inUse = `:focus-visible,:popover-open,${matchMedia('(hover:none)').matches ? ':active' : ':hover'}`;
      if (this.renderRoot.querySelector(inUse)) this.#wake();
      else if (this.#binding.media?.isPlaying()) this.#states.add('idle');
    }, IDLE_AFTER_MS);
  }
}
