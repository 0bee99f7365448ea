import { CueView } from './cue-view.js';
import { MirroredTrack } from './mirrored-track.js';

/** The public face of the player, as far as captions need it. */
export type CaptionsHost = HTMLElement &
  Pick<HTMLVideoElement, 'currentTime' | 'paused' | 'playbackRate' | 'readyState' | 'videoWidth' | 'crossOrigin'>;

/** A `timeupdate` will come first for any cue that is further off, so only a nearer one needs a timer. */
const HORIZON_MS = 1000;
/** Covers the rounding between a seek to a cue's start and the time that comes back. */
const ROUNDING_SECONDS = 0.0005;
/** A time at which no cue is active. */
const BEFORE_ALL_CUES = -1;

const isCaptions = ({ kind }: TextTrack): boolean => kind === 'captions' || kind === 'subtitles';
const isShowing = ({ mode }: TextTrack): boolean => mode === 'showing';
const primaryLanguage = (tag: string): string | undefined => tag.split('-')[0];

/** Keeps `textTracks` in step with the `<track>` children, and shows the cues that are due. */
export class Captions {
  readonly #host: CaptionsHost;
  readonly #root: ShadowRoot;
  readonly #owner: HTMLMediaElement;
  readonly #warn: (message: string) => void;
  readonly #view: CueView;
  readonly #tracks = new Map<HTMLTrackElement, MirroredTrack>();
  readonly #attributeObserver = new MutationObserver(() => this.sync());
  #timer?: ReturnType<typeof setTimeout>;
  #lastShown?: TextTrack;
  #onScreen = false;
  readonly #screenObserver = new IntersectionObserver((entries) => {
    this.#onScreen = entries.at(-1)?.isIntersecting ?? false;
    this.#show();
  });

  /** `owner` is the hidden element whose `textTracks` the host hands out. */
  constructor(host: CaptionsHost, owner: HTMLMediaElement, warn: (message: string) => void) {
    this.#host = host;
    this.#root = host.shadowRoot!;
    this.#owner = owner;
    this.#warn = warn;
    this.#view = new CueView(this.#root);
    owner.textTracks.addEventListener('change', () => this.sync());
    for (const type of ['timeupdate', 'playing', 'loadeddata', 'emptied']) {
      host.addEventListener(type, () => this.#show());
    }
  }

  /** Whether there is a track that a viewer can turn on. */
  get offered(): boolean {
    return [...this.#owner.textTracks].some(isCaptions);
  }

  /** Turns captions off, or else on. False if there are none. */
  toggle(): boolean {
    const tracks = [...this.#owner.textTracks].filter(isCaptions);
    const shown = tracks.filter(isShowing);
    for (const track of shown) track.mode = 'disabled';
    if (shown.length === 0) {
      const wanted = this.#preferred(tracks);
      if (wanted) wanted.mode = 'showing';
    }
    this.sync();
    return tracks.length > 0;
  }

  sync(): void {
    const children = [
      ...this.#host.querySelectorAll<HTMLTrackElement>(':scope > track'),
      ...this.#root.querySelectorAll('track'),
    ];
    for (const [child, track] of this.#tracks) {
      if (children.includes(child)) continue;
      track.remove();
      this.#tracks.delete(child);
    }
    for (const [index, child] of children.entries()) {
      if (!this.#tracks.has(child)) this.#add(child, index);
    }
    for (const track of this.#tracks.values()) {
      track.sync({
        credentials: this.#host.crossOrigin === 'use-credentials' ? 'include' : 'same-origin',
        loaded: () => this.#changed(),
        warn: this.#warn,
      });
    }
    this.#changed();
  }

  /** The track shown last, else one in the page's language or the viewer's, else the first. */
  #preferred(tracks: TextTrack[]): TextTrack | undefined {
    if (this.#lastShown && tracks.includes(this.#lastShown)) return this.#lastShown;
    const ofPage = this.#host.closest('[lang]')?.getAttribute('lang');
    const tags = typeof ofPage === 'string' ? [ofPage, ...navigator.languages] : navigator.languages;
    for (const tag of tags) {
      const match = tracks.find(({ language }) => primaryLanguage(language) === primaryLanguage(tag));
      if (match) return match;
    }
    return tracks[0];
  }

  #add(child: HTMLTrackElement, index: number): void {
    // The page may have set a mode before this code was loaded.
    const earlyMode = child.track.mode;
    const mirror = new MirroredTrack(child);
    const { track } = mirror;
    const anotherShows = [...this.#owner.textTracks].some(isShowing);
    this.#tracks.set(child, mirror);
    this.#owner.insertBefore(mirror.element, this.#owner.children[index] ?? null);
    this.#attributeObserver.observe(child, { attributes: true });
    // Chromium turns on a track of its own choice unless each has had its mode changed.
    track.mode = 'hidden';
    track.mode = earlyMode === 'disabled' ? defaultMode(track, child.default, anotherShows) : earlyMode;
  }

  #changed(): void {
    this.#show();
    this.#host.dispatchEvent(new Event('choiceschange'));
  }

  #show(): void {
    const { currentTime, readyState, videoWidth } = this.#host;
    const hasMedia = readyState >= HTMLMediaElement.HAVE_METADATA;
    const time = hasMedia ? currentTime + ROUNDING_SECONDS : BEFORE_ALL_CUES;
    const mirrors = [...this.#tracks.values()];
    const nextChange = Math.min(...mirrors.map((mirror) => mirror.advance(time)));

    const showing = mirrors.filter(({ track }) => isShowing(track) && isCaptions(track));
    this.#lastShown = showing[0]?.track ?? this.#lastShown;
    const cues = showing.flatMap(({ active }) => active);
    const isSoundOnly = hasMedia && !videoWidth;
    this.#view.show(cues, isSoundOnly && showing.length > 0);

    // An observer at work would keep a removed player from being collected.
    if (hasMedia) this.#screenObserver.observe(this.#host);
    else this.#screenObserver.disconnect();
    this.#showAgainAfter(nextChange - currentTime);
  }

  #showAgainAfter(mediaSeconds: number): void {
    clearTimeout(this.#timer);
    const { paused, readyState, playbackRate } = this.#host;
    const isAdvancing = !paused && readyState >= HTMLMediaElement.HAVE_FUTURE_DATA;
    const wait = (mediaSeconds / playbackRate) * 1000;
    if (isAdvancing && this.#onScreen && wait < HORIZON_MS) this.#timer = setTimeout(() => this.#show(), wait);
  }
}

/** The mode of a new track that the page has not set. */
function defaultMode(track: TextTrack, isDefault: boolean, anotherShows: boolean): TextTrackMode {
  if (isCaptions(track)) return isDefault && !anotherShows ? 'showing' : 'disabled';
  return isDefault || track.kind === 'chapters' ? 'hidden' : 'disabled';
}
