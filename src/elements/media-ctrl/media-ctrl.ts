import { html, LitElement } from 'lit';
import type { CSSResultGroup, PropertyValues, TemplateResult } from 'lit';
import { adoptAgain } from '../../util/adopt.js';
import { once } from '../../util/once.js';
import { FrameCallbacks } from './frame-callbacks.js';
import { offerPlayer } from '../../controls/binding.js';
import type { Capability, Controllable, Preferences } from '../../controls/controllable.js';
import { customStatesOf } from '../../controls/custom-states.js';
import { DEFAULT_LABELS, type Texts } from '../../controls/labels/labels.js';
import { Language } from '../../controls/labels/language.js';
import { Shuttle } from '../../extensions/shuttle/shuttle.js';
import type { Access, RequestHeaders } from '../../io/access.js';
import type { Alternative, LoadOptions, SourceInput } from '../../io/source.js';
import type { ChoiceKind, Choices, Metadata, PeaksOptions } from '../../player/backend.js';
import { PropertyChangeEvent } from '../../player/events.js';
import type { ExtensionContext, Hooks, MenuItem, Playlist } from '../../player/extension.js';
import { MediaElements } from '../../player/media-elements.js';
import { Player } from '../../player/player.js';
import { canPlayType } from '../../player/registry.js';
import { systemClock, type Clock } from '../../util/clock.js';
import type { Marker } from '../../util/markers.js';
import type { ResumeStore } from './attributes.js';
import { Bar } from './bar.js';
import { renderBigPlayButton } from './big-play-button.js';
import { Box } from './box.js';
import { BUILT_IN } from './built-in-extensions.js';
import { observeChildren } from './children.js';
import { ExtensionList } from './extension-list.js';
import { FrameMembers } from './frame-members.js';
import { followFullscreen } from './fullscreen.js';
import { Loader } from './loader.js';
import { MediaSlot } from './media-slot.js';
import { renderMessage } from './message.js';
import { Poster } from './poster.js';
import { adoptEarlyProperties, requestUpdateFor } from './reflections.js';
import type { RemoteDevices } from './remote-devices.js';
import { hasControlsBelow } from './single-controls.js';
import type { Size } from './size.js';
import { createStage } from './stage.js';
import { can, networkStateOf } from './status.js';
import { styles } from './styles.js';
import { Tracks } from './tracks.js';
import { PLAYER } from './video-members.js';

/** A feature that runs in a player. */
export type Extension = (player: MediaCtrl, context: ExtensionContext) => Hooks | void;

/** The properties that fire `propertychange`. */
const SHOWN_PROPERTIES = [
  'captionDelay',
  'descriptions',
  'extensions',
  'keys',
  'lockedFrom',
  'markers',
  'metadata',
  'preferences',
  'rates',
  'skip',
  'startPosition',
  'startTimecode',
  'stopPosition',
  'waveform',
];

/**
 * Plays video, audio and images through the first backend that can, and lets the page veto the stop at the end.
 *
 * @tagname media-ctrl
 * @attr {boolean} MC_NO_AUTORESIZE - wx's spelling of `no-autoresize`.
 *
 * @fires {MediaLoadedEvent} media-loaded - A load succeeded. Length and size are known, and the first frame shows.
 * @fires {MediaStateChangedEvent} media-statechanged - The state changed.
 * @fires {MediaPlayEvent} media-play - Playback began or resumed.
 * @fires {MediaPauseEvent} media-pause - Playback paused.
 * @fires {MediaStopEvent} media-stop - Playback is about to stop, which `veto()` prevents, or `stop()` stopped it.
 * @fires {MediaFinishedEvent} media-finished - Playback stopped at the end or at the stop position.
 * @fires {MediaSeekEvent} media-seek - A seek or a step is about to be made, which `veto()` prevents.
 * @fires {MediaMarkerEvent} media-marker - Playback has reached a marker, or the viewer has chosen one.
 * @fires {MediaLockedEvent} media-locked - Playback, a seek or a step has hit the lock.
 * @fires {MediaBreakStartEvent} media-breakstart - A break or an HLS interstitial has begun.
 * @fires {MediaBreakEndEvent} media-breakend - A break or an HLS interstitial has ended.
 * @fires {MediaErrorEvent} media-error - A load failed, or playback failed for good.
 * @fires {MediaWarningEvent} media-warning - A problem that does not stop playback.
 * @fires {Event} choiceschange - The tracks, chapters, qualities, remote devices or labels changed.
 * @fires {PropertyChangeEvent} propertychange - A property that controls show has changed, or an extension called
 *   `update()`.
 *
 * @slot - A `<media-player-controls>` or single controls of the page's own, shown below the video.
 * @slot media - A `<video>`, an `<audio>` or an element with their API, which the player takes over as it is.
 * @slot overlay - The page's own content over the video, also in full screen.
 * @slot error - Replaces the text of the error message.
 * @slot buttons - Extra buttons for the bar. The bar's icon slots are forwarded too.
 *
 * @csspart media - The area of the video.
 * @csspart poster - The poster image.
 * @csspart spinner - The buffering indicator.
 * @csspart progress - The download of the ffmpeg decoder.
 * @csspart captions - The area in which cues show.
 * @csspart cue - The text of one cue.
 * @csspart big-play-button - The large play button, shown before playback begins.
 * @csspart break-label - The remaining time of a break.
 * @csspart break-skip - The button that skips a break.
 * @csspart feedback - The value that a key or a gesture has changed.
 * @csspart error - The error message, or the notice that the video or the audio cannot be played.
 * @csspart retry-button - Tries again after an error.
 * @csspart controls - The bar. Its own parts are exported too.
 *
 * @cssprop [--media-ctrl-fit=contain] - The `object-fit` of the video and the poster.
 * @cssprop --media-ctrl-caption-size - The font size of cues. By default it follows the width.
 * @cssprop [--media-ctrl-radius=0] - The radius of the corners.
 *
 * @cssstate playing - The state is `playing`.
 * @cssstate paused - The state is `paused`.
 * @cssstate stopped - The state is `stopped`.
 */
export class MediaCtrl extends FrameMembers implements Controllable {
  /** @internal */
  static override styles: CSSResultGroup = styles;
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  /** @internal Tests pass in their own, through a subclass. */
  static _clock: Clock = systemClock;

  readonly #stage = createStage(this);
  readonly #elements = new MediaElements(this.#stage);
  readonly #player: Player = new Player(this, this.#elements, (this.constructor as typeof MediaCtrl)._clock, () =>
    this.#playerChanged(),
  );
  /** @internal */
  protected readonly [PLAYER]: Player = this.#player;
  readonly #extensions = new ExtensionList<MediaCtrl>(this, this.#player, BUILT_IN, () =>
    this.#propertyChanged('extensions'),
  );
  readonly #shuttle: Shuttle = new Shuttle(this);
  readonly #language = new Language(this);
  #remoteDevices?: RemoteDevices;
  readonly #loadRemoteDevices = once(async () => {
    this.#remoteDevices = new (await import('./remote-devices.js')).RemoteDevices(this);
    this.can('remote');
  });
  readonly #states = customStatesOf(this.attachInternals());
  readonly #slot = new MediaSlot(this, this.#player, {
    changed: () => this.#childrenChanged(),
    reset: () => this.#loader.srcChanged(),
  });
  readonly #loader: Loader = new Loader(this, this.#player, this.#elements, this.#slot);
  readonly #tracks = new Tracks(this, this.#player, this.#stage, () => this.#renderNow());
  readonly #poster = new Poster(this, this.#player, this.#slot);
  readonly #bar = new Bar(this, this.#player, this.#slot, () => this.#renderNow());
  readonly #box = new Box(this, this.#player, this.#poster, this.#bar, this.#slot);
  readonly #frameCallbacks = new FrameCallbacks(this, this.#player, this.#stage);
  #markers: readonly Marker[] = [];
  #preferences: Preferences = {};
  #resumeStore: ResumeStore | null = null;
  #isUpdating = false;

  constructor() {
    super();
    this.#states?.add(this.#player.state);
    followFullscreen(this);
    observeChildren(this, () => this.#childrenChanged());
  }

  /** The points and ranges that timelines show, and at which `media-marker` fires. They last across loads. */
  get markers(): readonly Marker[] {
    return this.#markers;
  }

  set markers(markers: readonly Marker[] | null) {
    if (markers === this.#markers) return;
    this.#markers = markers || [];
    this.#propertyChanged('markers');
  }

  /** The page's extensions. Assign a new array to change them; one that is in both arrays keeps running. */
  get extensions(): readonly Extension[] {
    return this.#extensions.ofPage;
  }

  set extensions(extensions: readonly Extension[] | null) {
    this.#extensions.setOfPage(extensions || []);
  }

  /** Adds an extension beside `extensions`, for a control or a library. Returns a function that removes it. */
  addExtension(extension: Extension): () => void {
    return this.#extensions.add(extension);
  }

  /** Where `resume` keeps its progress, in place of `localStorage`. */
  get resumeStore(): ResumeStore | null {
    return this.#resumeStore;
  }

  set resumeStore(store: ResumeStore | null) {
    // A framework may pass a new object for the same store with each render.
    const isOtherKind = !store !== !this.#resumeStore;
    this.#resumeStore = store || null;
    if (isOtherKind) this.#propertyChanged('resumeStore');
  }

  /** What the viewer has chosen for captions and quality. Assign a new object to change it. */
  get preferences(): Preferences {
    return this.#preferences;
  }

  set preferences(preferences: Preferences | null) {
    this.#preferences = preferences || {};
    this.#propertyChanged('preferences');
  }

  /** The list that drives the player, such as a `<media-ctrl-playlist>`. */
  get playlist(): Playlist | null {
    return this.#player.extensions.firstAnswer('playlist') ?? null;
  }

  /** What the extensions add to the settings menu. */
  getMenuItems(): MenuItem[] {
    return this.#player.extensions.menu;
  }

  /** A stream or a file to play. While it is set, it takes precedence over `src`. */
  get srcObject(): MediaStream | Blob | null {
    return this.#loader.object;
  }

  set srcObject(object: MediaStream | Blob | null) {
    this.#loader.object = object ?? null;
  }

  /** Request headers, such as `Authorization`. They are sent only to the source's origin, or to its proxy. */
  get headers(): RequestHeaders | null {
    return this.#loader.headers;
  }

  set headers(headers: RequestHeaders | null) {
    this.#loader.headers = headers || null;
  }

  /** @internal */
  get _trackModes(): Map<string, TextTrackMode> {
    return this.#loader.state.trackModes;
  }

  /** @internal */
  get _access(): Access {
    return this.#loader.access;
  }

  /** @internal */
  get _wording(): { language: string; labels: Texts } {
    const { tag, translation } = this.#language;
    return { language: tag, labels: { ...DEFAULT_LABELS, ...translation, ...this.labels } };
  }

  /** @internal */
  get _fileName(): string | undefined {
    return (this.#player.media?.source.blob as File | undefined)?.name;
  }

  /** @internal */
  _playBreaks(): void {
    this.#propertyChanged('breaks');
  }

  /** @internal */
  _preloadTracks(): void {
    void this.#player.media?.playback.loadTracks?.({ ifCheap: true });
  }

  /** Whether any registered backend may play this MIME type. */
  canPlayType(type: string): CanPlayTypeResult {
    return canPlayType(String(type));
  }

  /** Loads a URL, a file, bytes or a stream; with no source it reloads. Never rejects. */
  override load(source?: SourceInput, options?: LoadOptions): Promise<boolean> {
    return this.#loader.load(source, options);
  }

  /**
   * Continues the same media from another URL, or the first of several that opens, at the same position and state. If
   * that fails, it resolves false and returns to the previous URL.
   */
  switchSource(url: string | URL | readonly Alternative[]): Promise<boolean> {
    return this.#loader.switchSource(url);
  }

  /** Plays, after the load if one is in progress. Resolves false if it cannot, and never rejects. */
  play(): Promise<boolean> {
    this.#loader.childrenChanged();
    return this.#player.transport.play();
  }

  /** The qualities or audio tracks that the media offers, if it offers any. */
  getChoices(kind: ChoiceKind): Choices | null {
    const playback = this.#player.media?.playback;
    if (kind === 'audio') void playback?.loadTracks?.();
    return this.#player.extensions.firstAnswer('choices', kind) ?? playback?.choices?.[kind] ?? null;
  }

  /** Plays at -16 to 16 times the normal speed, without changing `playbackRate`. 0 pauses. False if it cannot. */
  shuttle(speed: number): Promise<boolean> {
    return this.#shuttle.run(speed);
  }

  /** The speed of the shuttle, or 0. */
  get shuttleSpeed(): number {
    return this.#player.transport.speed;
  }

  /** Whether an extension has suspended playback, as during a break. The state may still be `playing`. */
  get held(): boolean {
    return this.#player.transport.holds.isHeld;
  }

  /** As on `<video>`, on every backend with a video, and also for steps. */
  requestVideoFrameCallback(callback: VideoFrameRequestCallback): number {
    return this.#frameCallbacks.request(callback);
  }

  /** As on `<video>`. */
  cancelVideoFrameCallback(handle: number): void {
    this.#frameCallbacks.waiting.delete(handle);
  }

  /** The title, artist, album and artwork, each null if unknown. The URL of the artwork lasts until the next load. */
  async getMetadata(): Promise<Metadata> {
    return (await import('./metadata.js')).getMetadata(this, this.#player);
  }

  /** `count` audio peaks from 0 to 1, between two times in ms. Null if the audio cannot be read, or `signal` aborts. */
  async getPeaks(options?: PeaksOptions): Promise<Float32Array | null> {
    return (await import('./peaks.js')).getPeaks(this, this.#player, options);
  }

  /** The tracks of the `<track>` children, of a file or a stream, and of `addTextTrack()`. One object for the element's life. */
  get textTracks(): TextTrackList {
    this._preloadTracks();
    return this.#tracks.list;
  }

  /** The `<video>` in use, for Web Audio and analytics: the one in the `media` slot, or else one for all loads. */
  get mediaElement(): HTMLVideoElement | null {
    return this.#slot.shown ?? this.#stage.querySelector('video');
  }

  /** As on `<video>`: 0 with no source, 1 while idle, 2 while loading, and 3 after a load that failed. */
  get networkState(): number {
    return networkStateOf(this.#player, this.mediaElement);
  }

  /** As on `<video>`: adds a hidden track for cues of the page's own, which lasts across loads. */
  addTextTrack(kind: TextTrackKind, label?: string, language?: string): TextTrack {
    return this.#tracks.add(kind, label, language);
  }

  /** Whether the media supports a capability now, so that a control for it can be hidden or disabled. */
  can(capability: Capability): boolean {
    if (capability === 'remote' && this.mediaElement?.remote && this.readyState)
      void Promise.allSettled([this.#loadRemoteDevices()]);
    return can(capability, this.#player, this.#tracks, this.#remoteDevices);
  }

  /** Turns captions off, or on: the track shown last, else one in the viewer's language. False with no track. */
  toggleCaptions(): boolean {
    return this.#tracks.toggleCaptions();
  }

  /** Shows one track of captions or subtitles and turns the others off. `null` turns off all. False for any other track. */
  showCaptions(track: TextTrack | null): Promise<boolean> {
    return this.#tracks.showCaptions(track);
  }

  /** The video's display size, plus the height of the bar when that is below it. */
  getBestSize(): Size {
    this.#bar.build();
    this.performUpdate();
    return { width: this.videoWidth, height: this.videoHeight + this.#bar.height };
  }

  /** Resizes the player to `getBestSize()` once. */
  layout(): void {
    this.#box.fit();
    this.#renderNow();
  }

  /** @internal */
  override focus(options?: FocusOptions): void {
    // Render first: the focus goes to the shadow tree, which a newly connected player does not have yet.
    this.#bar.build();
    this.performUpdate();
    // With `delegatesFocus`, `focus()` would leave the focus on the page's own overlay content.
    this.querySelector<HTMLElement>(':focus')?.blur();
    super.focus(options);
  }

  override connectedCallback(): void {
    adoptEarlyProperties(this);
    super.connectedCallback();
    offerPlayer();
  }

  /** @internal */
  adoptedCallback(): void {
    adoptAgain(this);
    // Chromium resets a `<video>` that moves to another document, unless that is a picture-in-picture window.
    if (this.mediaElement?.readyState === HTMLMediaElement.HAVE_NOTHING) void this.#player.load?.reopen();
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    const property = requestUpdateFor(this, name, old);
    if (name === 'src') this.#loader.srcChanged();
    if (name === 'preload' || name === 'autoplay') this.#loader.eagernessChanged();
    if (name === 'width' || name === 'height') this.#box.applyAttributes();
    if (name === 'start-position' || name === 'stop-position') this.#player.positionsChanged();
    if (name === 'loop') this.#player.update();
    if (property && value !== old) this.#propertyChanged(property);
  }

  /** Guards against re-entry: the player renders synchronously, and a subclass may command it during an update. */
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
    if (changed.has('metadata')) this.#propertyChanged('metadata');
    if (!changed.has('labels') && !changed.has('lang')) return;
    const { events } = this.#player;
    // A handler that sets the labels would otherwise keep Lit updating for ever.
    if (events.backPressure) events.queue('choiceschange');
    else events.fire(new Event('choiceschange'));
  }

  protected override render(): TemplateResult {
    const player = this.#player;
    const { labels } = this._wording;
    return html`
      <div
        class=${this.#slot.isBare ? 'bare' : 'frame'}
        data-frame
        tabindex="-1"
        @contentvisibilityautostatechange=${this.#visibilityChanged}
      >
        <div part="media">
          ${this.#slot.render()} ${this.#stage} ${this.#poster.render()}
          <div part="spinner" ?hidden=${!player.isBusy}></div>
        </div>
        <div part="captions"></div>
        ${player.extensions.layers}
        ${renderBigPlayButton(this, player, this.#poster, { label: labels.play, press: () => void this.play() })}
        ${renderMessage(player, labels, () => this.#loader.retry())}
        <slot name="overlay"></slot>
        <slot class=${hasControlsBelow(this) ? 'below row' : 'below'}></slot>
        ${this.#bar.render(labels)}
      </div>
    `;
  }

  #propertyChanged(property: string): void {
    this.#extensions.propertyChanged(property);
    if (SHOWN_PROPERTIES.includes(property))
      this.#player.events.queueEvent(new PropertyChangeEvent(property), property);
  }

  #childrenChanged(): void {
    this.#extensions.propertyChanged('children');
    this.#loader.childrenChanged();
    this.#tracks.sync();
    this.requestUpdate();
  }

  #visibilityChanged({ skipped }: ContentVisibilityAutoStateChangeEvent): void {
    if (!skipped) this.#bar.build();
  }

  #renderNow(): void {
    // Lit does not update until the element is connected, but a player also loads while detached.
    this.enableUpdating(true);
    this.requestUpdate();
    this.performUpdate();
  }

  #playerChanged(): void {
    this.#slot.followPlayer();
    this.#states?.clear();
    this.#states?.add(this.state);
    // Render the stage before playback: a browser pauses a `<video>` that is moved while detached.
    const lacksStage = this.#player.load?.hasStarted && !this.hasUpdated;
    // Render now, so that the size and the error message are current when a load's events fire.
    if (this.#player.media || this.error || lacksStage) this.#renderNow();
    else this.requestUpdate();
  }
}
