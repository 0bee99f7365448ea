import { isMediaElement } from '../util/dom.js';
import type { CaptionsHost } from './captions-host.js';
import { CueDisplay } from './display/cue-display.js';
import { failedTracks } from './failed-tracks.js';
import { MirroredTrack } from './mirrored-track.js';
import { RememberedLanguage } from './remembered-language.js';
import {
  RETRY_MS,
  defaultMode,
  forcedSubtitles,
  inPreferredLanguage,
  isCaptions,
  isForced,
  isShowing,
  nameOf,
} from './track-modes.js';
import { unlockSpeechAtGesture } from './unlock-speech.js';
import { CUES_CHANGED } from './whole-tracks.js';

interface CaptionsListener {
  warn(message: string): void;
  /** The tracks, their modes or the chapters have changed. */
  changed(): void;
}

/** A `<track>` with an empty `src` is our own copy for native fullscreen. */
const PAGE_TRACKS = ':scope > track, :scope > :is(video, audio)[slot=media] > track:not([src=""])';

/** In a `<video>` that has loaded, the browser has applied `default`, and the viewer may have chosen since. */
function isViewersChoice({ parentElement: video, track }: HTMLTrackElement): boolean {
  return isMediaElement(video) && video.readyState > 0 && isCaptions(track);
}

/** Keeps `textTracks` in sync with the `<track>` children, and turns tracks on and off. */
export class Captions {
  readonly #host: CaptionsHost;
  readonly #root: ShadowRoot;
  readonly #owner: HTMLMediaElement;
  readonly #listener: CaptionsListener;
  readonly #display: CueDisplay;
  readonly #language: RememberedLanguage;
  readonly #mirrors = new Map<HTMLTrackElement, MirroredTrack>();
  /** For a backend's track: the map in which its load saves the mode, to restore it if the track comes back. */
  readonly #modeRecords = new WeakMap<MirroredTrack, Map<string, TextTrackMode>>();
  readonly #attributeObserver = new MutationObserver(() => this.sync());
  #isShowQueued = false;
  /** The count when `changed()` was last called. */
  #chapterCount = 0;
  #dueForced?: TextTrack;

  /** `owner` is the hidden media element whose `textTracks` the host exposes. */
  constructor(host: CaptionsHost, owner: HTMLMediaElement, listener: CaptionsListener) {
    this.#host = host;
    this.#root = host.shadowRoot!;
    this.#owner = owner;
    this.#listener = listener;
    this.#language = new RememberedLanguage(host);
    this.#display = new CueDisplay(host, owner.textTracks, {
      mirrors: this.#mirrors,
      cuesChanged: () => this.#showSoon(),
      tracksChanged: () => this.sync(),
      warn: listener.warn,
    });
    owner.textTracks.addEventListener('change', () => this.#retryAll());

    // A load may bring the headers that a track needs, or be the viewer's "Try again".
    host.addEventListener('loadstart', () => this.#retryAll());
    host.addEventListener('playing', () => this.#retry(0));
    host.addEventListener('timeupdate', () => this.#retry(RETRY_MS));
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
        tracks.find((track) => nameOf(track) === this.#display.lastShown) ?? inPreferredLanguage(tracks, this.#host);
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
    // Skip those inside the `<video>`, which are copies for native fullscreen.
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

  /** When the audio language changes, switches to its forced subtitles, unless the viewer has chosen otherwise. */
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
    this.#display.startClock(track, child);
    this.#owner.insertBefore(mirror.element, this.#owner.children[index] ?? null);
    this.#attributeObserver.observe(child, { attributes: true });
    if (isOfBackend) this.#modeRecords.set(mirror, this.#host._trackModes);
    const formerMode = this.#modeRecords.get(mirror)?.get(nameOf(track));
    // Chromium auto-selects a track unless every track's mode has been set by script.
    track.mode = 'hidden';
    track.mode = formerMode ?? (earlyMode === 'disabled' ? defaultMode(track, isDefault, anotherShows) : earlyMode);
  }

  #remove(child: HTMLTrackElement, mirror: MirroredTrack): void {
    this.#modeRecords.get(mirror)?.set(nameOf(mirror.track), mirror.track.mode);
    mirror.remove();
    this.#mirrors.delete(child);
  }

  #changed(): void {
    this.#chapterCount = this.#chapterCues().length;
    this.#display.show();
    this.#listener.changed();
  }

  /** Batches the cues that are added in one task. */
  #showSoon(): void {
    if (this.#isShowQueued) return;
    this.#isShowQueued = true;
    queueMicrotask(() => {
      this.#isShowQueued = false;
      this.#owner.textTracks.dispatchEvent(new Event(CUES_CHANGED));
      if (this.#chapterCues().length === this.#chapterCount) this.#display.show();
      else this.#changed();
    });
  }
}
