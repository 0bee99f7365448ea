import { CueView } from './cue-view.js';
import { MirroredTrack } from './mirrored-track.js';

/** The public face of the player, as far as captions need it. */
export type CaptionsHost = HTMLElement &
  Pick<HTMLVideoElement, 'currentTime' | 'paused' | 'playbackRate' | 'readyState' | 'videoWidth' | 'crossOrigin'>;

/** A `timeupdate` will come first for any cue that is further off, so only a nearer one needs a timer. */
const HORIZON_MS = 1000;

const isCaptions = ({ kind }: TextTrack): boolean => kind === 'captions' || kind === 'subtitles';

/** Keeps `textTracks` in step with the `<track>` children, and shows the cues that are due. */
export class Captions {
  readonly #host: CaptionsHost;
  readonly #owner: HTMLMediaElement;
  readonly #warn: (message: string) => void;
  readonly #view: CueView;
  readonly #tracks = new Map<HTMLTrackElement, MirroredTrack>();
  readonly #attributeObserver = new MutationObserver(() => this.sync());
  #timer?: ReturnType<typeof setTimeout>;
  #lastShown?: TextTrack;
  #onScreen = false;
  readonly #screenObserver = new IntersectionObserver((entries) => {
    this.#onScreen = entries.at(-1)!.isIntersecting;
    this.#show();
  });

  /** `owner` is the hidden element whose `textTracks` the host hands out. */
  constructor(host: CaptionsHost, owner: HTMLMediaElement, warn: (message: string) => void) {
    this.#host = host;
    this.#owner = owner;
    this.#warn = warn;
    this.#view = new CueView(host.shadowRoot!);
    owner.textTracks.addEventListener('change', () => this.sync());
    for (const type of ['timeupdate', 'playing', 'loadeddata', 'emptied'])
      host.addEventListener(type, () => this.#show());
  }

  /** Whether there is a track that a viewer can turn on. */
  get offered(): boolean {
    return [...this.#owner.textTracks].some(isCaptions);
  }

  toggle(): boolean {
    const tracks = [...this.#owner.textTracks].filter(isCaptions);
    const shown = tracks.filter(({ mode }) => mode === 'showing');
    for (const track of shown) track.mode = 'disabled';
    const inLanguage = (tag?: string | null): TextTrack[] =>
      tracks.filter(({ language }) => language.split('-')[0] === tag?.split('-')[0]);
    const [wanted] = [
      ...tracks.filter((track) => track === this.#lastShown),
      ...[this.#host.closest('[lang]')?.getAttribute('lang'), ...navigator.languages].flatMap(inLanguage),
      ...tracks,
    ];
    if (wanted && !shown.length) wanted.mode = 'showing';
    this.sync();
    return !!wanted;
  }

  sync(): void {
    const children = [
      ...this.#host.querySelectorAll<HTMLTrackElement>(':scope > track'),
      ...this.#host.shadowRoot!.querySelectorAll('track'),
    ];
    for (const [child, track] of this.#tracks) {
      if (children.includes(child)) continue;
      track.remove();
      this.#tracks.delete(child);
    }
    children.forEach((child, index) => this.#tracks.has(child) || this.#add(child, index));
    for (const track of this.#tracks.values()) {
      track.sync({
        credentials: this.#host.crossOrigin === 'use-credentials' ? 'include' : 'same-origin',
        loaded: () => this.#changed(),
        warn: this.#warn,
      });
    }
    this.#changed();
  }

  #add(child: HTMLTrackElement, index: number): void {
    const earlyMode = child.track.mode;
    const mirror = new MirroredTrack(child);
    const { track } = mirror;
    const anotherShows = [...this.#owner.textTracks].some(({ mode }) => mode === 'showing');
    this.#tracks.set(child, mirror);
    this.#owner.insertBefore(mirror.element, this.#owner.children[index] ?? null);
    this.#attributeObserver.observe(child, { attributes: true });
    // Chromium turns on a track of its own choice unless each has had its mode changed.
    track.mode = 'hidden';
    if (earlyMode !== 'disabled') track.mode = earlyMode;
    else if (isCaptions(track)) track.mode = child.default && !anotherShows ? 'showing' : 'disabled';
    else if (!child.default && track.kind !== 'chapters') track.mode = 'disabled';
  }

  #changed(): void {
    this.#show();
    this.#host.dispatchEvent(new Event('choiceschange'));
  }

  #show(): void {
    const { currentTime, readyState, paused, playbackRate, videoWidth } = this.#host;
    const mirrors = [...this.#tracks.values()];
    // Half a millisecond covers the rounding between a seek to a cue's start and the time that comes back.
    const next = Math.min(...mirrors.map((mirror) => mirror.advance(readyState ? currentTime + 0.0005 : -1)));
    const showing = mirrors.filter(({ track }) => track.mode === 'showing' && isCaptions(track));
    this.#lastShown = showing[0]?.track ?? this.#lastShown;
    this.#view.show(
      showing.flatMap(({ active }) => active),
      showing.length > 0 && readyState > 0 && !videoWidth,
    );

    // An observer at work would keep a removed player from being collected.
    if (readyState) this.#screenObserver.observe(this.#host);
    else this.#screenObserver.disconnect();
    clearTimeout(this.#timer);
    const wait = ((next - currentTime) / playbackRate) * 1000;
    if (!paused && readyState > 2 && this.#onScreen && wait < HORIZON_MS) {
      this.#timer = setTimeout(() => this.#show(), wait);
    }
  }
}
