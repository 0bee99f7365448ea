import type { PropertyDeclarations, PropertyValues } from '@lit/reactive-element';
import type { Captions } from '../../captions/captions.js';
import { MC_NO_AUTORESIZE } from '../../player/constants.js';
import { Player } from '../../player/player.js';
import type { LoadOptions, SourceInput } from '../../player/source.js';
import type { Labels } from '../../controls/labels.js';
import type { MediaPlayerControls } from '../media-player-controls/media-player-controls.js';
import { attributeRule, intrinsicStyle, type Size } from './box.js';
import { Loader } from './loader.js';
import { styles } from './styles.js';
import { View } from './view.js';
import { MediaCtrlWxFace } from './wx-face.js';

export interface CreateOptions {
  parent?: ParentNode;
  id?: string | number;
  src?: SourceInput;
  /** As in wx, -1 leaves a side to the media. */
  size?: Partial<Size>;
  /** Takes `MC_NO_AUTORESIZE`. */
  style?: number;
  backend?: string;
  name?: string;
}

export type Capability = 'play' | 'seek' | 'step' | 'rate' | 'volume' | 'captions' | 'picture-in-picture';

let childObserver: MutationObserver | undefined;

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
 *
 * @slot - A `<media-player-controls>` of the page's own, shown below the picture.
 * @slot error - Replaces the text of the error message.
 * @slot buttons - Extra buttons for the bar. Its icon slots are passed on likewise.
 *
 * @csspart media - The area of the picture.
 * @csspart poster - The poster image.
 * @csspart spinner - The buffering indicator.
 * @csspart progress - The download of the ffmpeg decoder.
 * @csspart captions - The area in which cues show.
 * @csspart cue - The text of one cue.
 * @csspart error - The error message.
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
export class MediaCtrl extends MediaCtrlWxFace {
  /** @internal */
  static override styles = styles;
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { mode: 'open', delegatesFocus: true };
  /** @internal */
  static override properties: PropertyDeclarations = { labels: { attribute: false } };

  /** Replaces labels on every bar that drives this player. */
  declare labels?: Partial<Labels>;

  /** @internal */
  protected readonly _player: Player = new Player(this, () => this.#playerChanged());
  readonly #view = new View(this);
  readonly #loader = new Loader(this, this._player, this.#view.stage);
  readonly #states = this.attachInternals().states;
  #fitted?: Size;
  #poster?: HTMLImageElement;
  #sizeSheet?: CSSStyleSheet;
  #trackOwner?: HTMLVideoElement;
  #captions?: Captions;

  constructor() {
    super();
    // As with `<video>`, an element that is not yet in the page can load.
    this.enableUpdating(true);
    this.#states.add('stopped');
    (this.renderRoot as Node) = this.createRenderRoot();
    this.renderRoot.append(this.#view.frame);
    // A backend's own tracks come and go with the media.
    for (const type of ['fullscreenchange', 'loadeddata', 'emptied'])
      this.addEventListener(type, () => this.#childrenChanged());
    (childObserver ??= new MutationObserver(MediaCtrl.#onMutations)).observe(this, { childList: true });
  }

  // Not a closure in the constructor, which would keep the first player for good.
  static #onMutations(records: MutationRecord[]): void {
    new Set(records.map(({ target }) => target as MediaCtrl)).forEach((element) => element.#childrenChanged());
  }

  /** The tracks of the `<track>` children. One object for the element's life. */
  get textTracks(): TextTrackList {
    // Only a media element can make a `TextTrackList`, and not every backend has one.
    // It gets a document of its own, because Chromium keeps every track, and so this player, for its document's life.
    return (this.#trackOwner ??= document.implementation.createHTMLDocument().createElement('video')).textTracks;
  }

  /** Loads an address, a file, bytes or a stream; with no source it reloads. Never rejects. */
  load(source?: SourceInput, options?: LoadOptions): Promise<boolean> {
    return this.#loader.load(source, options);
  }

  /** The same as `load(uri)`. */
  loadURI(uri: string | URL): Promise<boolean> {
    return this.load(uri);
  }

  /** The same as `load(uri, { proxy })`. */
  loadURIWithProxy(uri: string | URL, proxy: string): Promise<boolean> {
    return this.load(uri, { proxy });
  }

  /** wx's two-step construction. Resolves as `load` does, or true where there is no `src`. */
  async create(options: CreateOptions = {}): Promise<boolean> {
    const { parent, id, src, size, style = 0, backend, name } = options;
    for (const [attribute, value] of Object.entries({ id, name, backend, width: size?.width, height: size?.height })) {
      if ((value ?? -1) !== -1) this.setAttribute(attribute, `${value}`);
    }
    if (style & MC_NO_AUTORESIZE) this.noAutoresize = true;
    parent?.append(this);
    return !src || this.load(src);
  }

  /** Plays, after the load if one is under way. Resolves false where it cannot, and never rejects. */
  play(): Promise<boolean> {
    this.#loader.childrenChanged();
    return this._player.play();
  }

  /** Whether the media allows a thing now, so that a control for it can be hidden or disabled. */
  can(capability: Capability): boolean {
    const { load, media } = this._player;
    const playback = media?.playback;
    return !!{
      play: media ? playback!.duration : load,
      seek: media?.playhead.canSeek,
      step: playback?.step && media!.playhead.canSeek,
      rate: !media || playback!.setRate,
      volume: !media || playback!.setVolume,
      captions: this.#captions?.offered,
      'picture-in-picture': playback?.requestPictureInPicture,
    }[capability];
  }

  /** Turns captions off, or on: the track shown last, else one in the viewer's language. False with no track. */
  toggleCaptions(): boolean {
    return !!this.#captions?.toggle();
  }

  /** The picture as displayed, plus the height of the bar when that is below it. */
  getBestSize(): Size {
    this.performUpdate();
    return { width: this.videoWidth, height: this.videoHeight + this.#barHeight() };
  }

  /** Fits the box to `getBestSize()` once. */
  layout(): void {
    this.#fit();
    this.requestUpdate();
    this.performUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#childrenChanged();
    this.#loader.connected();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#loader.disconnected();
  }

  override attributeChangedCallback(name: string, _: string | null, value: string | null): void {
    if (name === 'src') this.#loader.srcChanged();
    if (/width|height/.test(name)) {
      if (!this.#sizeSheet) this.shadowRoot!.adoptedStyleSheets.push((this.#sizeSheet = new CSSStyleSheet()));
      this.#sizeSheet.replaceSync(attributeRule(this));
    }
    if (name === 'muted') this.muted = value !== null;
    if (/position/.test(name)) this._player.positionsChanged();
    if (/preload|autoplay/.test(name)) queueMicrotask(() => this.#loader.startUnlessDeferred());
    this.requestUpdate();
  }

  protected override update(changed: PropertyValues): void {
    super.update(changed);
    const view = this.#view;
    const { media, error, load, untouched, waiting, paused } = this._player;
    const groups = this.controls === false ? null : this.getAttribute('controls');
    view.showBar(this, groups ?? (this.matches(':fullscreen') && !this.#slottedBar ? '' : null));
    view.showStatus(
      media ? (waiting && !paused) || this.seeking : !!load?.outcome,
      error?.message,
      this._player.notice,
    );
    const hasPoster = !this.videoWidth || (untouched && this.duration > 0);
    this.#poster = view.showPoster(this.poster, hasPoster, () => this.requestUpdate());
    // Between two loads the box stays as it was, so that a playlist does not make the page jump.
    if (!this.noAutoresize && (media || !load || !this.#fitted)) this.#fit();
    const hasBar = !!(view.bar ?? this.#slottedBar);
    view.frame.style.cssText = intrinsicStyle(this.#fitted, this.height, !!load?.outcome, hasBar, () =>
      this.#barHeight(),
    );
    if (changed.has('labels')) this.dispatchEvent(new Event('choiceschange'));
  }

  #playerChanged(): void {
    this.#states.clear();
    this.#states.add(this.state);
    this.requestUpdate();
    // The box and the message are to be right when the event of a load fires.
    if (this._player.media || this.error) this.performUpdate();
  }

  #fit(): void {
    const width = this.videoWidth || (this.#poster?.naturalWidth ?? 0);
    const height = this.videoHeight || (this.#poster?.naturalHeight ?? 0);
    this.#fitted = width || this._player.media ? { width, height } : undefined;
  }

  #barHeight(): number {
    return (this.#view.bar?._heightBelow() ?? 0) + (this.#slottedBar?._heightBelow?.() ?? 0);
  }

  get #slottedBar(): MediaPlayerControls | null {
    return this.querySelector(':scope>media-player-controls');
  }

  #childrenChanged(): void {
    this.#loader.childrenChanged();
    this.requestUpdate();
    if (this.#captions) return this.#captions.sync();
    if (!(this.querySelector(':scope > track') ?? this.#view.stage.querySelector('track'))) return;
    import('../../captions/captions.js').then(
      ({ Captions }) => {
        void this.textTracks;
        this.#captions ??= new Captions(this, this.#trackOwner!, (message) => this._player.warn('captions', message));
        this.#captions.sync();
      },
      (error: Error) => this._player.warn('captions', error.message),
    );
  }
}
