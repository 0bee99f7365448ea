import { html, LitElement } from 'lit';
import type { CSSResultGroup, PropertyDeclarations, PropertyValues, TemplateResult } from 'lit';
import { offerPlayer } from '../../controls/binding.js';
import type { Capability, Controllable } from '../../controls/controllable.js';
import { customStatesOf } from '../../controls/custom-states.js';
import { DEFAULT_LABELS, type Labels } from '../../controls/labels/labels.js';
import { Language } from '../../controls/labels/language.js';
import { MediaElements } from '../../player/media-elements.js';
import { Player } from '../../player/player.js';
import { Bar } from './bar.js';
import { renderBigPlayButton } from './big-play-button.js';
import { Box } from './box.js';
import { observeChildren } from './children.js';
import { Loader } from './loader.js';
import { MediaSlot } from './media-slot.js';
import { Memory } from './memory.js';
import { renderMessage } from './message.js';
import { Poster } from './poster.js';
import { RemoteDevices } from './remote-devices.js';
import { hasControlsBelow } from './single-controls.js';
import type { Size } from './size.js';
import { MediaCtrlSourceFace } from './source-face.js';
import { createStage } from './stage.js';
import { styles } from './styles.js';
import { Tracks } from './tracks.js';

/**
 * Plays video, sound and images through the first backend that can, and lets the page veto the stop at the end.
 *
 * @tagname media-ctrl
 * @attr {boolean} MC_NO_AUTORESIZE - wx's spelling of `no-autoresize`.
 *
 * @fires {MediaLoadedEvent} media-loaded - A load succeeded. Length and size are right, and the first frame shows.
 * @fires {MediaStateChangedEvent} media-statechanged - The state changed.
 * @fires {MediaPlayEvent} media-play - Playback began or resumed.
 * @fires {MediaPauseEvent} media-pause - Playback paused.
 * @fires {MediaStopEvent} media-stop - Playback is about to stop, which `veto()` prevents, or `stop()` stopped it.
 * @fires {MediaFinishedEvent} media-finished - Playback stopped at the end or at the stop position.
 * @fires {MediaErrorEvent} media-error - A load failed, or playback failed for good.
 * @fires {MediaWarningEvent} media-warning - There is trouble that playback survives.
 * @fires {Event} choiceschange - The tracks, chapters, qualities, remote devices or labels changed.
 *
 * @slot - A `<media-player-controls>` or single controls of the page's own, shown below the picture.
 * @slot media - A `<video>`, an `<audio>` or an element that reads as one, which the player takes over as it is.
 * @slot overlay - The page's own content over the picture, also in full screen.
 * @slot error - Replaces the text of the error message.
 * @slot buttons - Extra buttons for the bar. Its icon slots are passed on likewise.
 *
 * @csspart media - The area of the picture.
 * @csspart poster - The poster image.
 * @csspart spinner - The buffering indicator.
 * @csspart progress - The download of the ffmpeg decoder.
 * @csspart captions - The area in which cues show.
 * @csspart cue - The text of one cue.
 * @csspart big-play-button - The button over a picture that has not begun.
 * @csspart feedback - The value that a key or a gesture has changed.
 * @csspart error - The error message, or the notice that half of a file is missing.
 * @csspart retry-button - Tries again after an error.
 * @csspart controls - The bar. Its own parts are exported too.
 *
 * @cssprop [--media-ctrl-fit=contain] - The `object-fit` of the picture and the poster.
 * @cssprop --media-ctrl-caption-size - The font size of cues. By default it follows the width.
 * @cssprop [--media-ctrl-radius=0] - The radius of the corners.
 *
 * @cssstate playing - The state is `playing`.
 * @cssstate paused - The state is `paused`.
 * @cssstate stopped - The state is `stopped`.
 */
export class MediaCtrl extends MediaCtrlSourceFace implements Controllable {
  /** @internal */
  static override styles: CSSResultGroup = styles;
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  /** @internal */
  static override properties: PropertyDeclarations = { labels: { attribute: false } };

  /** Replaces labels on the player, and on every control that drives it. */
  declare labels?: Partial<Labels>;

  readonly #stage = createStage(this);
  readonly #elements = new MediaElements(this.#stage);
  /** @internal */
  protected readonly _player: Player = new Player(this, this.#elements, () => this.#playerChanged());
  /** @internal */
  readonly _memory: Memory = new Memory(this, this._player.output);
  readonly #language = new Language(this);
  readonly #remoteDevices = new RemoteDevices(this);
  readonly #states = customStatesOf(this.attachInternals());
  readonly #slot = new MediaSlot(this, this._player, {
    changed: () => this.#childrenChanged(),
    reset: () => this._loader.srcChanged(),
  });
  /** @internal */
  protected readonly _loader: Loader = new Loader(this, this._player, this.#elements, this.#slot);
  readonly #tracks = new Tracks(this, this._player, this.#stage, () => this.#renderNow());
  readonly #poster = new Poster(this, this._player, this.#slot);
  readonly #bar = new Bar(this, this._player, this.#slot, () => this.#renderNow());
  readonly #box = new Box(this, this._player, this.#poster, this.#bar, this.#slot);
  #isUpdating = false;

  constructor() {
    super();
    this.#states?.add(this._player.state);
    this.addEventListener('fullscreenchange', () => this.requestUpdate());
    observeChildren(this, () => this.#childrenChanged());
  }

  /** The tracks of the `<track>` children, of a file or a stream, and of `addTextTrack()`. One object for the element's life. */
  get textTracks(): TextTrackList {
    return this.#tracks.list;
  }

  /** The `<video>` in use, for Web Audio and analytics. It is the one in the `media` slot, or else one for all loads. */
  get mediaElement(): HTMLVideoElement | null {
    return this.#slot.shown ?? this.#stage.querySelector('video');
  }

  /** As on `<video>`: 0 with no source, 1 while idle, 2 while loading, and 3 after a load that failed. */
  get networkState(): number {
    const { load, media, error, played } = this._player;
    if (error) return played.length ? HTMLMediaElement.NETWORK_IDLE : HTMLMediaElement.NETWORK_NO_SOURCE;
    if (!load) return HTMLMediaElement.NETWORK_EMPTY;
    const isLoading = media ? this.mediaElement?.networkState === HTMLMediaElement.NETWORK_LOADING : load.hasStarted;
    return isLoading ? HTMLMediaElement.NETWORK_LOADING : HTMLMediaElement.NETWORK_IDLE;
  }

  /** As on `<video>`: adds a hidden track for cues of the page's own, which lasts across loads. */
  addTextTrack(kind: TextTrackKind, label?: string, language?: string): TextTrack {
    return this.#tracks.add(kind, label, language);
  }

  /** Whether the media allows a thing now, so that a control for it can be hidden or disabled. */
  can(capability: Capability): boolean {
    const { load, media } = this._player;
    switch (capability) {
      case 'play':
        return media ? media.playback.duration > 0 : !!load;
      case 'seek':
        return !!media?.playhead.canSeek;
      case 'step':
        return !!media?.playback.step && media.playhead.canSeek;
      case 'rate':
        return !media || !!media.playback.setRate;
      case 'volume':
        return !media || !!media.playback.setVolume;
      case 'captions':
        return this.#tracks.offersCaptions;
      case 'chapters':
        return this.#tracks.offersChapters;
      case 'remote':
        return !!media && this.#remoteDevices.areAtHand(media);
      case 'snapshot':
        return !!media?.playback.width && !!media.playback.picture && media.playback.pixels !== null;
      case 'picture-in-picture':
        return !!media?.playback.requestPictureInPicture;
      default:
        return false;
    }
  }

  /** Turns captions off, or on: the track shown last, else one in the viewer's language. False with no track. */
  toggleCaptions(): boolean {
    return this.#tracks.toggleCaptions();
  }

  /** The picture as displayed, plus the height of the bar when that is below it. */
  getBestSize(): Size {
    this.#bar.build();
    this.performUpdate();
    return { width: this.videoWidth, height: this.videoHeight + this.#bar.height };
  }

  /** Fits the box to `getBestSize()` once. */
  layout(): void {
    this.#box.fit();
    this.#renderNow();
  }

  /** @internal */
  override focus(options?: FocusOptions): void {
    // The focus goes to the shadow tree, which a player that has only just joined the page has yet to render.
    this.#bar.build();
    this.performUpdate();
    super.focus(options);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    offerPlayer();
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    switch (name) {
      case 'src':
        return this._loader.srcChanged();
      case 'preload':
      case 'autoplay':
        return this._loader.eagernessChanged();
      case 'remember':
        return this._memory.recall();
      case 'width':
      case 'height':
        return this.#box.applyAttributes();
      case 'start-position':
      case 'stop-position':
        return this._player.positionsChanged();
    }
  }

  /** The player renders at once when it changes, also where a subclass commands it in the middle of an update. */
  protected override performUpdate(): void {
    if (this.#isUpdating) return;
    this.#isUpdating = true;
    try {
      super.performUpdate();
    } finally {
      this.#isUpdating = false;
    }
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    if (changed.has('labels')) this.dispatchEvent(new Event('choiceschange'));
  }

  protected override render(): TemplateResult {
    const player = this._player;
    const labels = { ...DEFAULT_LABELS, ...this.#language.translation, ...this.labels };
    return html`
      <div class="frame" data-frame tabindex="-1" @contentvisibilityautostatechange=${this.#visibilityChanged}>
        <div part="media">
          ${this.#slot.render()} ${this.#stage} ${this.#poster.render()}
          <div part="spinner" ?hidden=${!player.isBusy}></div>
        </div>
        <div part="captions"></div>
        ${renderMessage(
          player,
          labels,
          this.#pressed(() => this._loader.retry()),
        )}
        <slot name="overlay"></slot>
        ${renderBigPlayButton(this, player, this.#poster, { label: labels.play, press: this.#pressed(() => this.play()) })}
        <slot class=${hasControlsBelow(this) ? 'below row' : 'below'}></slot>
        ${this.#bar.render(labels)}
      </div>
    `;
  }

  #childrenChanged(): void {
    this._loader.childrenChanged();
    this.#tracks.sync();
    this.requestUpdate();
  }

  #visibilityChanged({ skipped }: ContentVisibilityAutoStateChangeEvent): void {
    if (!skipped) this.#bar.build();
  }

  /** A button that goes away as it is pressed would take the focus with it, and so the keys. */
  #pressed(act: () => unknown): () => void {
    return () => {
      this.renderRoot.querySelector<HTMLElement>('[data-frame]')?.focus({ preventScroll: true });
      act();
    };
  }

  #renderNow(): void {
    // Lit waits for the element to join the page, but a player also loads outside it.
    this.enableUpdating(true);
    this.requestUpdate();
    this.performUpdate();
  }

  #playerChanged(): void {
    this.#slot.followPlayer();
    this.#states?.clear();
    this.#states?.add(this.state);
    // The box and the message are to be right when the event of a load fires.
    if (this._player.media || this.error) this.#renderNow();
    else this.requestUpdate();
  }
}
