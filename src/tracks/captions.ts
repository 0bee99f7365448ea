import type { Access } from '../io/access.js';
import type { ExtensionContext, Hooks } from '../player/extension.js';
import { delayOf } from './caption-delay.js';
import { CueView } from './display/cue-view.js';
import type { Look } from './display/look.js';
import { failedTracks } from './failed-tracks.js';
import { LAYER_SOURCE_CHANGED } from './layers/layer.js';
import { Layers } from './layers/layers.js';
import { MirroredTrack } from './mirrored-track.js';
import { RememberedLanguage, type LanguagePreference } from './remembered-language.js';
import { SystemFullscreen } from './display/system-fullscreen.js';
import { TrackClock } from './track-clock.js';
import {
  RETRY_MS,
  defaultMode,
  forcedSubtitles,
  inPreferredLanguage,
  isCaptions,
  isDrawn,
  isForced,
  isShowing,
} from './track-modes.js';
import { unlockSpeechAtGesture } from './unlock-speech.js';
import { isMediaElement, windowOf } from '../util/dom.js';
import { CUES_CHANGED } from './whole-tracks.js';

/** The public face of the player, as far as captions need it. */
export type CaptionsHost = HTMLElement &
  Pick<HTMLVideoElement, 'currentTime' | 'paused' | 'seeking' | 'playbackRate' | 'readyState' | 'videoWidth'> & {
    pause(): unknown;
    readonly videoHeight: number;
    readonly shuttleSpeed: number;
    readonly captionDelay: number;
    readonly descriptions: boolean;
    preferences: Look & LanguagePreference;
    addExtension(extension: (player: unknown, context: ExtensionContext) => Hooks): () => void;
    readonly _access: Access;
    readonly _trackModes: Map<string, TextTrackMode>;
  };

interface CaptionsListener {
  warn(message: string): void;
  /** The tracks, their modes or the chapters have changed. */
  changed(): void;
}

/** A `timeupdate` will come first for any cue that is further off, so only a nearer one needs a timer. */
const HORIZON_MS = 1000;

/** One with an empty URL is our own copy for the system's full screen. */
const PAGE_TRACKS = ':scope > track, :scope > :is(video, audio)[slot=media] > track:not([src=""])';

const nameOf = ({ kind, language, label }: TextTrack): string => `${kind} ${language} ${label}`;

/** In a `<video>` that has loaded, the browser has applied `default`, and the viewer may have chosen since. */
function isViewersChoice({ parentElement: video, track }: HTMLTrackElement): boolean {
  return isMediaElement(video) && video.readyState > 0 && isCaptions(track);
}

/** Keeps `textTracks` in step with the `<track>` children, and shows the cues that are due. */
export class Captions {
  readonly #host: CaptionsHost;
  readonly #root: ShadowRoot;
  readonly #owner: HTMLMediaElement;
  readonly #listener: CaptionsListener;
  readonly #view: CueView;
  readonly #layers: Layers;
  readonly #systemFullscreen: SystemFullscreen;
  readonly #language: RememberedLanguage;
  readonly #mirrors = new Map<HTMLTrackElement, MirroredTrack>();
  readonly #clocks = new WeakMap<TextTrack, TrackClock>();
  /** Where the load that a backend's track came with wants its mode noted, should the track come back. */
  readonly #modeRecords = new WeakMap<MirroredTrack, Map<string, TextTrackMode>>();
  readonly #attributeObserver = new MutationObserver(() => this.sync());
  #timer?: ReturnType<typeof setTimeout>;
  #cancelFrame?: () => void;
  #isShowQueued = false;
  /** As the controls were last told. */
  #chapterCount = 0;
  /** By name, as the track may have left and come back. */
  #lastShown?: string;
  #dueForced?: TextTrack;
  /** The time at which cues were last looked at, unless there was a seek since. */
  #lastTime?: number;
  /** The ends of the cues with `pauseOnExit` that the player knows of. */
  #pauses: { readonly times: string; forget?(): void } = { times: '' };
  #onScreen = false;
  readonly #screenObserver = new IntersectionObserver((entries) => {
    this.#onScreen = entries.at(-1)?.isIntersecting ?? false;
    this.#show();
  });

  /** `owner` is the hidden element whose `textTracks` the host hands out. */
  constructor(host: CaptionsHost, owner: HTMLMediaElement, listener: CaptionsListener) {
    this.#host = host;
    this.#root = host.shadowRoot!;
    this.#owner = owner;
    this.#listener = listener;
    this.#view = new CueView(this.#root);
    this.#layers = new Layers(host, { redraw: () => this.#show(), warn: listener.warn });
    this.#root.addEventListener(LAYER_SOURCE_CHANGED, () => this.#show());
    this.#language = new RememberedLanguage(host);
    this.#systemFullscreen = new SystemFullscreen(this.#root, owner.textTracks, () => this.sync());
    owner.textTracks.addEventListener('change', () => this.#retryAll());

    // A load may bring the headers that a track needs, or be the viewer's "Try again".
    host.addEventListener('loadstart', () => this.#retryAll());
    host.addEventListener('playing', () => this.#retry(0));
    host.addEventListener('timeupdate', () => this.#retry(RETRY_MS));
    host.addEventListener('seeking', () => {
      this.#lastTime = undefined;
    });
    for (const type of [
      'pause',
      'timeupdate',
      'seeked',
      'playing',
      'loadeddata',
      'emptied',
      'choiceschange',
      'propertychange',
    ]) {
      host.addEventListener(type, () => this.#show());
    }
  }

  /** Whether there is a track that a viewer can turn on. */
  get offered(): boolean {
    return this.#choices().length > 0;
  }

  get hasDescriptions(): boolean {
    return [...this.#owner.textTracks].some(({ kind }) => kind === 'descriptions');
  }

  get hasChapters(): boolean {
    return this.#chapterCount > 0;
  }

  /** Turns captions off, or else on. False if there are none. */
  toggle(): boolean {
    const tracks = this.#choices();
    const shown = tracks.filter(isShowing);
    for (const track of shown) track.mode = 'disabled';
    if (shown.every((track) => failedTracks.has(track))) {
      const wanted =
        tracks.find((track) => nameOf(track) === this.#lastShown) ?? inPreferredLanguage(tracks, this.#host);
      const track = wanted ?? tracks.find((track) => !forcedSubtitles.has(track)) ?? tracks[0];
      if (track) track.mode = 'showing';
    }
    this.#retryAll();
    return tracks.length > 0;
  }

  /** Shows one track and no other, or none. False for a track that is not among the choices. */
  select(track: TextTrack | null): boolean {
    // A `<track>` that has just been added has no mirror yet, so its caller has the browser's own track.
    this.sync();
    const wanted = [...this.#mirrors.values()].find(({ nativeTrack }) => nativeTrack === track)?.track ?? track;
    const tracks = this.#choices();
    if (wanted && !tracks.includes(wanted)) return false;
    for (const other of tracks) if (isShowing(other) && other !== wanted) other.mode = 'disabled';
    if (wanted) wanted.mode = 'showing';
    this.#retryAll();
    return true;
  }

  sync(): void {
    this.#language.noteChoice(this.#choices());
    // Those in the `<video>` are copies for the system's full screen.
    const ofBackend = [...this.#root.querySelectorAll<HTMLTrackElement>(':not(video) > track')];
    const children = [...this.#host.querySelectorAll<HTMLTrackElement>(PAGE_TRACKS), ...ofBackend];
    for (const [child, mirror] of this.#mirrors) {
      if (!children.includes(child)) this.#remove(child, mirror);
    }
    const areFirst = !this.#mirrors.size;
    for (const [index, child] of children.entries()) {
      if (this.#mirrors.has(child)) continue;
      const isDefault = child.default && !(areFirst && isViewersChoice(child));
      this.#add(child, index, { isOfBackend: ofBackend.includes(child), isDefault });
    }
    if (this.hasDescriptions) unlockSpeechAtGesture(this.#host);
    this.#followAudio();
    this.#language.apply(this.#choices());
    const anotherShows = this.#choices().some(isShowing);
    for (const [child, { track }] of this.#mirrors) {
      if (isForced(track)) track.mode = child.default && !anotherShows ? 'showing' : 'disabled';
    }
    for (const mirror of this.#mirrors.values()) {
      mirror.sync({
        access: this.#host._access,
        changed: () => this.#changed(),
        warn: this.#listener.warn,
      });
    }
    this.#changed();
  }

  #retryAll(): void {
    for (const mirror of this.#mirrors.values()) mirror.forgetFailure();
    this.sync();
  }

  #retry(afterMs: number): void {
    const due = [...this.#mirrors.values()].filter((mirror) => mirror.isDueAgain(afterMs));
    for (const mirror of due) mirror.forgetFailure();
    if (due.length) this.sync();
  }

  /** A file makes the forced subtitles of its audio's language the default. They replace those of the last language. */
  #followAudio(): void {
    const due = [...this.#mirrors].find(([child, { track }]) => child.default && forcedSubtitles.has(track))?.[1].track;
    if (due === this.#dueForced) return;
    this.#dueForced = due;
    const shown = this.#choices().filter(isShowing);
    const isOff = this.#host.preferences.captionLanguage === null;
    if (isOff || !shown.every((track) => forcedSubtitles.has(track))) return;
    for (const track of shown) if (track !== due) track.mode = 'disabled';
    if (due) due.mode = 'showing';
  }

  #choices(): TextTrack[] {
    return [...this.#owner.textTracks].filter(isCaptions);
  }

  #chapterCues(): TextTrackCue[] {
    return [...this.#owner.textTracks].flatMap(({ kind, cues }) => (kind === 'chapters' && cues ? [...cues] : []));
  }

  #add(
    child: HTMLTrackElement,
    index: number,
    { isOfBackend, isDefault }: { isOfBackend: boolean; isDefault: boolean },
  ): void {
    // The page may have set a mode before this code was loaded.
    const earlyMode = child.track.mode;
    const mirror = new MirroredTrack(child, isOfBackend);
    const { track } = mirror;
    const anotherShows = this.#choices().some(isShowing);
    this.#mirrors.set(child, mirror);
    this.#startClock(track, child);
    this.#owner.insertBefore(mirror.element, this.#owner.children[index] ?? null);
    this.#attributeObserver.observe(child, { attributes: true });
    if (isOfBackend) this.#modeRecords.set(mirror, this.#host._trackModes);
    const formerMode = this.#modeRecords.get(mirror)?.get(nameOf(track));
    // Chromium turns on a track of its own choice unless each has had its mode changed.
    track.mode = 'hidden';
    track.mode = formerMode ?? (earlyMode === 'disabled' ? defaultMode(track, isDefault, anotherShows) : earlyMode);
  }

  #remove(child: HTMLTrackElement, mirror: MirroredTrack): void {
    this.#modeRecords.get(mirror)?.set(nameOf(mirror.track), mirror.track.mode);
    mirror.remove();
    this.#mirrors.delete(child);
  }

  #startClock(track: TextTrack, element?: HTMLTrackElement): TrackClock {
    const clock = new TrackClock(track, () => this.#showSoon(), element);
    this.#clocks.set(track, clock);
    return clock;
  }

  #changed(): void {
    this.#chapterCount = this.#chapterCues().length;
    this.#show();
    this.#listener.changed();
  }

  /** Once for all the cues that are added together. */
  #showSoon(): void {
    if (this.#isShowQueued) return;
    this.#isShowQueued = true;
    queueMicrotask(() => {
      this.#isShowQueued = false;
      this.#owner.textTracks.dispatchEvent(new Event(CUES_CHANGED));
      if (this.#chapterCues().length === this.#chapterCount) this.#show();
      else this.#changed();
    });
  }

  #show(): void {
    const { currentTime, readyState, seeking, videoWidth } = this.#host;
    const hasMedia = readyState >= HTMLMediaElement.HAVE_METADATA;
    const delay = delayOf(this.#host);
    const moment = hasMedia ? { time: currentTime, playedFrom: seeking ? undefined : this.#lastTime, delay } : {};
    this.#lastTime = seeking ? undefined : moment.time;
    // A track from `addTextTrack()` has no element, and gets its clock here.
    const clocks = [...this.#owner.textTracks].map((track) => this.#clocks.get(track) ?? this.#startClock(track));
    const progress = clocks.map((clock) => clock.advance(moment));

    const showing = clocks.filter(({ track }) => isShowing(track) && isDrawn(track));
    const shown = showing.find(({ track }) => isCaptions(track));
    if (shown) this.#lastShown = nameOf(shown.track);
    this.#systemFullscreen.update(delay);
    const cues = this.#systemFullscreen.isActive ? [] : showing.flatMap(({ active }) => active);
    const isAudioOnly = hasMedia && !videoWidth;
    const onVideo = [...this.#mirrors].filter(
      ([, { track }]) => hasMedia && videoWidth && isShowing(track) && isDrawn(track),
    );
    const untilLayersChange = this.#layers.show(
      onVideo.map(([child]) => child),
      currentTime - delay,
      this.#host.preferences.captionPlain === true,
    );
    this.#view.show(
      cues.filter((cue) => !this.#layers.covers(cue)),
      isAudioOnly && showing.length > 0,
      this.#host.preferences,
    );

    // An observer at work would keep a removed player from being collected.
    if (hasMedia) this.#screenObserver.observe(this.#host);
    else this.#screenObserver.disconnect();
    const pauses = [...new Set(progress.flatMap(({ pauses }) => pauses))];
    if (pauses.join() !== this.#pauses.times) this.#pauseAt(pauses);
    this.#showAgainAfter(Math.min(untilLayersChange, ...progress.map(({ nextChange }) => nextChange - currentTime)));
  }

  #pauseAt(times: readonly number[]): void {
    const host = this.#host;
    const before = this.#pauses;
    const reached = (): unknown => host.shuttleSpeed < 0 || host.pause();
    const points = times.map((time) => ({ time: time * 1000, exact: true, reached }));
    // The new ones come before the old go, so that one which is just due stays so.
    this.#pauses = { times: times.join(), forget: host.addExtension(() => ({ points: () => points })) };
    before.forget?.();
  }

  #showAgainAfter(mediaSeconds: number): void {
    clearTimeout(this.#timer);
    this.#cancelFrame?.();
    const { paused, readyState, playbackRate } = this.#host;
    const isAdvancing = !paused && readyState >= HTMLMediaElement.HAVE_FUTURE_DATA;
    const wait = (mediaSeconds / playbackRate) * 1000;
    if (!isAdvancing || !this.#onScreen) return;
    if (wait === 0) {
      const view = windowOf(this.#host);
      const frame = view.requestAnimationFrame(() => this.#show());
      this.#cancelFrame = () => view.cancelAnimationFrame(frame);
    } else if (wait < HORIZON_MS) this.#timer = setTimeout(() => this.#show(), wait);
  }
}
