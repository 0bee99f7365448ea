import { html, LitElement } from 'lit';
import type { CSSResultGroup, PropertyDeclarations, PropertyValues, TemplateResult } from 'lit';
import { noteMoment } from '../../player/moment.js';
import { adoptAgain } from '../../util/adopt.js';
import { once } from '../../util/once.js';
import { FrameCallbacks } from './frame-callbacks.js';
import type * as FrameQueries from './frame-queries.js';
import { offerPlayer } from '../../controls/binding.js';
import type { Capability, Controllable, SeekMode } from '../../controls/controllable.js';
import { customStatesOf } from '../../controls/custom-states.js';
import { DEFAULT_LABELS, type Labels, type Texts } from '../../controls/labels/labels.js';
import { Language } from '../../controls/labels/language.js';
import type { Access, RequestHeaders } from '../../io/access.js';
import type { LoadOptions, SourceInput } from '../../io/source.js';
import type { Media } from '../../player/attempt.js';
import type { ChoiceKind, Choices, Metadata, PeaksOptions } from '../../player/backend.js';
import { MEDIACTRLPLAYERCONTROLS_DEFAULT } from '../../player/constants.js';
import type { MediaState } from '../../player/events.js';
import type { FrameInfo } from '../../player/frames.js';
import { MediaElements } from '../../player/media-elements.js';
import { Player } from '../../player/player.js';
import { canPlayType } from '../../player/registry.js';
import { messageOf, type MediaCtrlError } from '../../util/errors.js';
import type { Marker } from '../../util/markers.js';
import { listRanges, rangeUpTo, toTimeRanges } from '../../util/time-ranges.js';
import { Bar } from './bar.js';
import { renderBigPlayButton } from './big-play-button.js';
import { Box } from './box.js';
import { observeChildren } from './children.js';
import { Loader } from './loader.js';
import { MediaSlot } from './media-slot.js';
import { Memory } from './memory.js';
import { renderMessage } from './message.js';
import { Poster } from './poster.js';
import {
  adoptEarlyProperties,
  defineReflections,
  flag,
  isUnset,
  OBSERVED_ATTRIBUTES,
  requestUpdateFor,
  toNumber,
  writeAttribute,
} from './reflections.js';
import type { RemoteDevices } from './remote-devices.js';
import { hasControlsBelow } from './single-controls.js';
import type { Size } from './size.js';
import { createStage } from './stage.js';
import { can, networkStateOf } from './status.js';
import { styles } from './styles.js';
import { Tracks } from './tracks.js';
import { applyCreateOptions, seekTargetOf, showControlGroups, toMilliseconds, type CreateOptions } from './wx.js';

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
 * @fires {MediaSeekEvent} media-seek - A seek or a step is about to be made, which `veto()` prevents.
 * @fires {MediaMarkerEvent} media-marker - Playback has reached a marker, or the viewer has chosen one.
 * @fires {MediaLockedEvent} media-locked - Playback or a move has run into the lock.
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
export class MediaCtrl extends LitElement implements Controllable {
  /** @internal */
  static override styles: CSSResultGroup = styles;
  /** @internal */
  static override shadowRootOptions: ShadowRootInit = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  /** @internal */
  static override properties: PropertyDeclarations = {
    labels: { attribute: false },
    backendConfig: { attribute: false },
    metadata: { attribute: false },
  };

  /** @internal */
  static override get observedAttributes(): string[] {
    return [...super.observedAttributes, ...OBSERVED_ATTRIBUTES];
  }

  static {
    defineReflections(this.prototype);
  }

  // As on `<video>`, the attributes hold the values of these, so both sides agree at every moment.

  /**
   * The address to load.
   * @attr src
   */
  declare src: string;
  /**
   * The MIME type of `src`, as a hint.
   * @attr type
   */
  declare type: string;
  /**
   * Backend names, space-separated, tried in that order and no others. Empty means automatic.
   * @attr backend
   */
  declare backend: string;
  /**
   * An HTTP relay: a URL whose `{url}` is replaced by the encoded address.
   * @attr proxy
   */
  declare proxy: string;
  /**
   * An image to show until the first play or seek, and for as long as sound alone plays.
   * @attr poster
   */
  declare poster: string;
  /**
   * Where the timeline's previews come from: the address of a WebVTT storyboard, `none`, or if empty the media itself.
   * @attr thumbnails
   */
  declare thumbnails: string;
  /**
   * As on `<video>`. With `none`, `src` waits for `play()` or `load()`.
   * @attr preload
   */
  declare preload: string;
  /**
   * As on `<video>`.
   * @attr crossorigin
   */
  declare crossOrigin: string | null;
  /**
   * Plays when loaded, if the browser allows it.
   * @attr autoplay
   */
  declare autoplay: boolean;
  /**
   * Starts over in place of finishing.
   * @attr loop
   */
  declare loop: boolean;
  /**
   * As on `<video>`.
   * @attr playsinline
   */
  declare playsInline: boolean;
  /**
   * Shows the bar. The tokens `step` and `volume` pick its groups, `overlay` lays it over the picture, `none` hides it.
   * @attr controls
   */
  declare controls: boolean | string;
  /**
   * Keeps volume, mute, speed and the choice of captions in `localStorage`. A value names a group of players.
   * @attr remember
   */
  declare remember: boolean | string;
  /**
   * The width of the box in CSS pixels, or 0.
   * @attr width
   */
  declare width: number;
  /**
   * The height of the box in CSS pixels, bar included, or 0.
   * @attr height
   */
  declare height: number;
  /**
   * Where playback begins and rewinds to, in ms.
   * @attr start-position
   */
  declare startPosition: number;
  /**
   * Where the stop sequence runs, in ms.
   * @attr stop-position
   */
  declare stopPosition: number | null;
  /**
   * No seek, step, preview or playback gets past this: a position in ms, or `played` for the furthest point played.
   * @attr locked-from
   */
  declare lockedFrom: number | 'played' | null;
  /**
   * Keeps the position in `localStorage`, and begins there. A value is the key, in place of the media's name and length.
   * @attr resume
   */
  declare resume: boolean | string;
  /**
   * The timecode of the first frame, in place of the file's own. With `;` before the frames it is drop-frame.
   * @attr start-timecode
   */
  declare startTimecode: string;
  /**
   * `editor` gives J, K, L, I and O their meanings in a video editor. `none` turns the shortcuts off.
   * @attr keys
   */
  declare keys: string;
  /**
   * The speeds of the menu and the keys, as `0.75 1 1.5 2 3`.
   * @attr rates
   */
  declare rates: string;
  /**
   * How far the skips go back and forward, in ms, as `15000 30000`. One value is for both.
   * @attr skip
   */
  declare skip: string;
  /**
   * Timelines draw the sound. Empty, it is computed from the media. A value is the URL of audiowaveform's JSON.
   * @attr waveform
   */
  declare waveform: boolean | string;
  /**
   * Players with the same value play, pause, seek, step and shuttle as one.
   * @attr mediagroup
   */
  declare mediaGroup: string;
  /**
   * How long a live stream that has dropped out is tried again, in ms. The default is 5 minutes.
   * @attr live-patience
   */
  declare livePatience: number;

  /**
   * With `live`, a response that the server closes is joined again. Absent, it has ended.
   * @attr stream-type
   */
  declare streamType: string;

  /** Configuration for the engines, by the name of the backend, such as `{ hls: { maxBufferLength: 10 } }`. */
  declare backendConfig?: Record<string, object> | null;

  /** The page's own title, artist, album or artwork, which outrank the file's. */
  declare metadata?: Partial<Metadata> | null;

  /** Replaces labels on the player, and on every control that drives it. */
  declare labels?: Partial<Labels>;

  readonly #stage = createStage(this);
  readonly #elements = new MediaElements(this.#stage);
  readonly #player: Player = new Player(this, this.#elements, () => this.#playerChanged());
  /** @internal */
  readonly _memory: Memory = new Memory(this, this.#player.output);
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
  #isUpdating = false;
  #isSettingDefaultMuted = false;

  constructor() {
    super();
    this.#states?.add(this.#player.state);
    this.addEventListener('fullscreenchange', () => this.requestUpdate());
    observeChildren(this, () => this.#childrenChanged());
  }

  /**
   * Keeps a load from changing the box. The attribute is also spelled `MC_NO_AUTORESIZE`.
   * @attr no-autoresize
   */
  get noAutoresize(): boolean {
    // Vue writes `false` as text to an attribute that has no property of the same spelling.
    return (this.getAttribute('no-autoresize') ?? this.getAttribute('mc_no_autoresize') ?? 'false') !== 'false';
  }

  set noAutoresize(value: boolean) {
    this.removeAttribute('mc_no_autoresize');
    writeAttribute(this, 'no-autoresize', flag.write(value));
  }

  /** The points and ranges that timelines show, and at which `media-marker` fires. They last across loads. */
  get markers(): readonly Marker[] {
    return this.#markers;
  }

  set markers(markers: readonly Marker[] | null) {
    this.#markers = markers || [];
    this.#stopsChanged();
  }

  /** @internal */
  _chooseMarker(marker: Marker): void {
    this.#player.stops?.choose(marker);
  }

  /** @internal */
  _pauseAt(cueEnds: readonly number[]): void {
    this.#player.cueEnds = cueEnds;
    this.#player.stopsChanged();
  }

  // What to play.

  /** A stream or a file to play. While it is set, it outranks `src`. */
  get srcObject(): MediaStream | Blob | null {
    return this.#loader.object;
  }

  set srcObject(object: MediaStream | Blob | null) {
    this.#loader.object = object ?? null;
  }

  /** Request headers, such as `Authorization`. Only the origin of the source gets them, or its relay. */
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
  _preloadTracks(): void {
    void this.#player.media?.playback.loadTracks?.({ ifCheap: true });
  }

  /** Whether any registered backend may play this MIME type. */
  canPlayType(type: string): CanPlayTypeResult {
    return canPlayType(String(type));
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
    applyCreateOptions(this, options);
    return !options.src || this.load(options.src);
  }

  /** Plays, after the load if one is under way. Resolves false where it cannot, and never rejects. */
  play(): Promise<boolean> {
    this.#loader.childrenChanged();
    return this.#player.play();
  }

  // The members of `wxMediaCtrl`, in milliseconds.

  /** `stopped`, `paused` or `playing`. */
  get state(): MediaState {
    return this.#player.state;
  }

  /** The name of the backend in use. */
  get activeBackend(): string | null {
    return this.#player.media?.turn.backend.name ?? null;
  }

  /** Pauses. While stopped, it stays stopped. False with nothing loaded. */
  pause(): boolean {
    return this.#player.pause();
  }

  /** Stops and rewinds. False with nothing loaded. */
  stop(): boolean {
    return this.#player.stop();
  }

  /** Moves to `where` ms from the start, from the current position, or back from the end. Returns the target, or -1. */
  seek(where: number, mode: SeekMode = 'start'): number {
    return toMilliseconds(this.#player.seek(seekTargetOf(this, where, mode) / 1000));
  }

  /** Pauses, and resolves true when the frame that many frames away shows. Calls made without waiting add up. */
  step(frames: number = 1): Promise<boolean> {
    return this.#player.step(frames);
  }

  /** The position in ms, or -1. */
  tell(): number {
    return toMilliseconds(this.#player.media?.playhead.time);
  }

  /** The length in ms: `Infinity` for live media, 0 for a still image, -1 with nothing loaded. */
  length(): number {
    return toMilliseconds(this.#player.media?.playback.duration);
  }

  /** The same as `state`. */
  getState(): MediaState {
    return this.state;
  }

  /** Whether the state is `playing`. */
  isPlaying(): boolean {
    return this.state === 'playing';
  }

  /** Whether the state is `paused`. */
  isPaused(): boolean {
    return this.state === 'paused';
  }

  /** Whether the state is `stopped`. */
  isStopped(): boolean {
    return this.state === 'stopped';
  }

  /** The volume, from 0 to 1. */
  getVolume(): number {
    return this.volume;
  }

  /** False, with no change, outside 0 to 1. */
  setVolume(volume: number): boolean {
    return this.#player.output.setVolume(volume);
  }

  /** The rate, where 1 is normal speed. */
  getPlaybackRate(): number {
    return this.playbackRate;
  }

  /** False, with no change, outside 1/16 to 16 or where the backend cannot. */
  setPlaybackRate(rate: number): boolean {
    return this.#player.output.setRate(rate);
  }

  /** The bytes that have arrived, or -1 where the browser does not tell. */
  getDownloadProgress(): number {
    return this.#player.media?.playback.download?.loaded ?? -1;
  }

  /** The size of the file in bytes, or -1 where the browser does not tell. */
  getDownloadTotal(): number {
    return this.#player.media?.playback.download?.total ?? -1;
  }

  /** The qualities or audio tracks that the media offers, if it offers any. */
  getChoices(kind: ChoiceKind): Choices | null {
    const playback = this.#player.media?.playback;
    if (kind === 'audio') void playback?.loadTracks?.();
    return playback?.choices?.[kind] ?? null;
  }

  /** Shows the groups of the bar that the `MEDIACTRLPLAYERCONTROLS_*` flags name. False for any other value. */
  showPlayerControls(flags: number = MEDIACTRLPLAYERCONTROLS_DEFAULT): boolean {
    return showControlGroups(this, flags);
  }

  /** The frame on screen, as PNG unless `type` says otherwise. Null where there is no picture or it may not be read. */
  snapshot(type?: string): Promise<Blob | null> {
    return this.#askAboutFrames(({ snapshot }, media) => snapshot(this.#player, media, type));
  }

  /** The number, time, rate and timecode of the frame on screen. Null where there is no picture. */
  getFrame(): Promise<FrameInfo | null> {
    const { media } = this.#player;
    const moment = media && noteMoment(media);
    return this.#askAboutFrames(({ getFrame }, media) => getFrame(this, this.#player, media, moment!)).finally(() =>
      moment?.picture?.close(),
    );
  }

  /** @internal */
  _frameAt(time: number): Promise<FrameInfo | null> {
    return this.#askAboutFrames(({ frameAt }, media) => frameAt(this, media, time));
  }

  /** @internal */
  _markFrame(side: 'in' | 'out'): void {
    const frame = this.getFrame();
    void this.#askAboutFrames(({ markFrame }, media) => markFrame(this, media, side, frame));
  }

  /** Plays at -16 to 16 times the normal speed, and leaves `playbackRate` alone. 0 pauses. False where it cannot. */
  shuttle(speed: number): Promise<boolean> {
    return this.#player.setShuttle(speed);
  }

  /** The speed of the shuttle, or 0. */
  get shuttleSpeed(): number {
    return this.#player.shuttleSpeed;
  }

  /** As on `<video>`, on every backend with a picture, and also for steps. */
  requestVideoFrameCallback(callback: VideoFrameRequestCallback): number {
    return this.#frameCallbacks.request(callback);
  }

  /** As on `<video>`. */
  cancelVideoFrameCallback(handle: number): void {
    this.#frameCallbacks.waiting.delete(handle);
  }

  /** As `step()`, to the frame with that number or timecode. False, with no move, where there is none. */
  seekFrame(numberOrTimecode: number | string): Promise<boolean> {
    return this.#player.stepTo(numberOrTimecode);
  }

  /** A frame at or shortly before `ms`, or with `exact` the very frame, or null. Playback is not disturbed. */
  thumbnail(ms: number, width: number = 160, options?: { exact?: boolean }): Promise<ImageBitmap | null> {
    return this.#askAboutFrames(({ thumbnail }, media) =>
      thumbnail(this, this.#player, media, { ...options, ms, width }),
    );
  }

  /** The title, artist, album and artwork, each null if unknown. The URL of the artwork lasts until the next load. */
  async getMetadata(): Promise<Metadata> {
    return (await import('./listening-queries.js')).getMetadata(this, this.#player);
  }

  /** `count` peaks from 0 to 1, between two times in ms. Null where the sound cannot be read, or `signal` aborts. */
  async getPeaks(options?: PeaksOptions): Promise<Float32Array | null> {
    return (await import('./listening-queries.js')).getPeaks(this, this.#player, options);
  }

  /** @internal */
  _glimpse(): void {
    void this.#askAboutFrames(({ glimpse }, media) => glimpse(this, media));
  }

  /** @internal */
  get _isStepping(): boolean {
    return !!this.#player.media?.playhead.isStepping;
  }

  // The members of `HTMLMediaElement`, in seconds, so that code made for `<video>` drives every backend.

  /** The position in seconds. Set before the load ends, it is applied when loaded. An error leaves it as it was. */
  get currentTime(): number {
    return this.#player.time;
  }

  set currentTime(value: number) {
    this.#player.setTime(toNumber(value));
  }

  /** The length in seconds: `NaN` with nothing loaded, `Infinity` for live media. */
  get duration(): number {
    return this.#player.media?.playback.duration ?? NaN;
  }

  /** False while playing, and while a `play()` waits for the load. */
  get paused(): boolean {
    return this.#player.paused;
  }

  /** True from finishing until the next play or seek. */
  get ended(): boolean {
    return this.#player.progress === 'finished';
  }

  /** True until the frame of the newest seek shows. */
  get seeking(): boolean {
    return !!this.#player.media?.playhead.seeking;
  }

  /** From 0 to 1, and 1 when unset. Any other value changes nothing. */
  get volume(): number {
    return this.#player.output.volume;
  }

  set volume(volume: number) {
    this.#player.output.setVolume(isUnset(volume) ? 1 : toNumber(volume));
  }

  /**
   * Silences the sound. The attribute sets it, also when changed later.
   * @attr muted
   */
  get muted(): boolean {
    return this.#player.output.muted;
  }

  set muted(muted: boolean) {
    this.#player.output.setVolume(this.volume, !!muted);
  }

  /** Whether there is a `muted` attribute. As on `<video>`, setting it leaves the sound as it is. */
  get defaultMuted(): boolean {
    return this.hasAttribute('muted');
  }

  set defaultMuted(muted: boolean) {
    this.#isSettingDefaultMuted = true;
    this.toggleAttribute('muted', !!muted);
    this.#isSettingDefaultMuted = false;
  }

  /** From 1/16 to 16, and 1 when unset. Any other value changes nothing. */
  get playbackRate(): number {
    return this.#player.output.rate;
  }

  set playbackRate(rate: number) {
    this.#player.output.setRate(isUnset(rate) ? 1 : toNumber(rate));
  }

  /** Once it is set, the rate at which each load begins. Until then, `playbackRate` lasts across loads. */
  get defaultPlaybackRate(): number {
    return this.#player.output.defaultRate ?? 1;
  }

  set defaultPlaybackRate(rate: number) {
    this.#player.output.setDefaultRate(isUnset(rate) ? undefined : toNumber(rate));
  }

  /** The ranges that playback has passed through. */
  get played(): TimeRanges {
    return this.#player.played;
  }

  /** The ranges that have arrived. */
  get buffered(): TimeRanges {
    return this.#player.media?.playback.buffered ?? rangeUpTo(this.duration);
  }

  /** The ranges that a seek can reach. */
  get seekable(): TimeRanges {
    const { media, limit } = this.#player;
    const ranges = listRanges(media?.playhead.seekable ?? rangeUpTo()).filter(({ start }) => start <= limit);
    return toTimeRanges(ranges.map(({ start, end }) => ({ start, end: Math.min(end, limit) })));
  }

  /** 0 with nothing loaded, 2 while playback waits for data, otherwise 4. */
  get readyState(): number {
    if (!this.#player.media) return HTMLMediaElement.HAVE_NOTHING;
    return this.#player.waiting ? HTMLMediaElement.HAVE_CURRENT_DATA : HTMLMediaElement.HAVE_ENOUGH_DATA;
  }

  /** The width of the picture as displayed, or 0. */
  get videoWidth(): number {
    return this.#player.media?.playback.width ?? 0;
  }

  /** The height of the picture as displayed, or 0. */
  get videoHeight(): number {
    return this.#player.media?.playback.height ?? 0;
  }

  /** The absolute address of what is loaded, before any relay. */
  get currentSrc(): string {
    return this.#player.media?.source.address ?? '';
  }

  /** Why the newest load or its playback failed. */
  get error(): MediaCtrlError | null {
    return this.#player.error;
  }

  /** Opens the browser's floating window. As on `<video>`, it rejects where that is not possible. */
  async requestPictureInPicture(): Promise<PictureInPictureWindow> {
    const request = this.#player.media?.playback.requestPictureInPicture?.();
    if (!request) throw new DOMException('This media has no picture-in-picture.', 'NotSupportedError');
    return request;
  }

  /** The tracks of the `<track>` children, of a file or a stream, and of `addTextTrack()`. One object for the element's life. */
  get textTracks(): TextTrackList {
    this._preloadTracks();
    return this.#tracks.list;
  }

  /** The `<video>` in use, for Web Audio and analytics. It is the one in the `media` slot, or else one for all loads. */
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

  /** Whether the media allows a thing now, so that a control for it can be hidden or disabled. */
  can(capability: Capability): boolean {
    if (capability === 'remote' && this.mediaElement?.remote && this.readyState)
      void Promise.allSettled([this.#loadRemoteDevices()]);
    return can(capability, this.#player, this.#tracks, this.#remoteDevices);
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
    // A host that delegates the focus would leave it on the page's own overlay content.
    this.querySelector<HTMLElement>(':focus')?.blur();
    super.focus(options);
  }

  override connectedCallback(): void {
    adoptEarlyProperties(this);
    super.connectedCallback();
    offerPlayer();
    this.#joinGroup();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#joinGroup();
  }

  /** @internal */
  adoptedCallback(): void {
    adoptAgain(this);
    // Chromium resets a `<video>` that moves to another document, unless that is a picture-in-picture window.
    if (this.mediaElement?.readyState === HTMLMediaElement.HAVE_NOTHING) void this.#player.load?.reopen();
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    requestUpdateFor(this, name, old);
    switch (name) {
      case 'muted':
        if (!this.#isSettingDefaultMuted) this.muted = value !== null;
        return;
      case 'src':
        return this.#loader.srcChanged();
      case 'preload':
      case 'autoplay':
        return this.#loader.eagernessChanged();
      case 'remember':
        return this._memory.recall();
      case 'width':
      case 'height':
        return this.#box.applyAttributes();
      case 'start-position':
      case 'stop-position':
        this.#player.positionsChanged();
        return this.#stopsChanged();
      case 'mediagroup':
        return this.#joinGroup();
      case 'start-timecode':
      case 'keys':
      case 'skip':
      case 'waveform':
      case 'locked-from':
        return this.#stopsChanged();
      case 'resume':
      case 'loop':
        return this.#player.stopsChanged();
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
    if (changed.has('labels') || changed.has('lang') || changed.has('metadata'))
      this.dispatchEvent(new Event('choiceschange'));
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
        ${renderBigPlayButton(this, player, this.#poster, { label: labels.play, press: () => void this.play() })}
        ${renderMessage(player, labels, () => this.#loader.retry())}
        <slot name="overlay"></slot>
        <slot class=${hasControlsBelow(this) ? 'below row' : 'below'}></slot>
        ${this.#bar.render(labels)}
      </div>
    `;
  }

  async #askAboutFrames<Answer>(
    ask: (queries: typeof FrameQueries, media: Media) => Promise<Answer | null>,
  ): Promise<Answer | null> {
    const { media } = this.#player;
    try {
      return media ? await ask(await import('./frame-queries.js'), media) : null;
    } catch (error) {
      if (!media?.signal.aborted) this.#player.warn('not-readable', messageOf(error));
      return null;
    }
  }

  #joinGroup(): void {
    const player = this.#player;
    player.group?.leave();
    if (!this.mediaGroup) return;
    import('../../player/group.js').then(
      ({ joinGroup }) =>
        player.group ?? (this.mediaGroup && this.isConnected && joinGroup(this.mediaGroup, player, this)),
      (error: unknown) => player.warn('not-readable', messageOf(error)),
    );
  }

  #stopsChanged(): void {
    this.#player.stopsChanged();
    // For the controls.
    queueMicrotask(() => this.dispatchEvent(new Event('choiceschange')));
  }

  #childrenChanged(): void {
    this.#loader.childrenChanged();
    this.#tracks.sync();
    this.requestUpdate();
  }

  #visibilityChanged({ skipped }: ContentVisibilityAutoStateChangeEvent): void {
    if (!skipped) this.#bar.build();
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
    // A browser pauses a `<video>` that is moved outside the page, so the stage has to be in its place before it plays.
    const lacksStage = this.#player.load?.hasStarted && !this.hasUpdated;
    // The box and the message are to be right when the event of a load fires.
    if (this.#player.media || this.error || lacksStage) this.#renderNow();
    else this.requestUpdate();
  }
}
