import { windowOf } from '../../util/dom.js';
import { delayOf } from '../caption-delay.js';
import type { CaptionsHost } from '../captions-host.js';
import { LAYER_SOURCE_CHANGED } from '../layers/layer.js';
import { Layers } from '../layers/layers.js';
import { TrackClock } from '../track-clock.js';
import { isCaptions, isDrawn, isShowing, nameOf } from '../track-modes.js';
import { CueView } from './cue-view.js';
import { SystemFullscreen } from './system-fullscreen.js';

/** Only a cue change nearer than this needs a timer, as a `timeupdate` comes before any later one. */
const HORIZON_MS = 1000;

interface Owner {
  /** The track of each `<track>`. */
  readonly mirrors: ReadonlyMap<HTMLTrackElement, { readonly track: TextTrack }>;
  cuesChanged(): void;
  tracksChanged(): void;
  warn(message: string): void;
}

/** Shows the active cues, and schedules the next update. */
export class CueDisplay {
  /** The name of the captions that showed last. */
  lastShown?: string;
  readonly #host: CaptionsHost;
  readonly #tracks: TextTrackList;
  readonly #owner: Owner;
  readonly #view: CueView;
  readonly #layers: Layers;
  readonly #systemFullscreen: SystemFullscreen;
  readonly #clocks = new WeakMap<TextTrack, TrackClock>();
  #timer?: ReturnType<typeof setTimeout>;
  #cancelFrame?: () => void;
  /** The time of the last update. Cleared by a seek. */
  #lastTime?: number;
  /** The end times of the `pauseOnExit` cues that are registered with the player. */
  #pauses: { readonly times: string; forget?(): void } = { times: '' };
  #onScreen = false;
  readonly #screenObserver = new IntersectionObserver((entries) => {
    this.#onScreen = entries.at(-1)?.isIntersecting ?? false;
    this.show();
  });

  constructor(host: CaptionsHost, tracks: TextTrackList, owner: Owner) {
    const root = host.shadowRoot!;
    this.#host = host;
    this.#tracks = tracks;
    this.#owner = owner;
    this.#view = new CueView(root);
    this.#layers = new Layers(host, { redraw: () => this.show(), warn: owner.warn });
    this.#systemFullscreen = new SystemFullscreen(root, tracks, owner.tracksChanged);
    root.addEventListener(LAYER_SOURCE_CHANGED, () => this.show());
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
      host.addEventListener(type, () => this.show());
    }
  }

  startClock(track: TextTrack, element?: HTMLTrackElement): TrackClock {
    const clock = new TrackClock(track, this.#owner.cuesChanged, element);
    this.#clocks.set(track, clock);
    return clock;
  }

  show(): void {
    const { currentTime, readyState, seeking, videoWidth } = this.#host;
    const hasMedia = readyState >= HTMLMediaElement.HAVE_METADATA;
    const delay = delayOf(this.#host);
    const moment = hasMedia ? { time: currentTime, playedFrom: seeking ? undefined : this.#lastTime, delay } : {};
    this.#lastTime = seeking ? undefined : moment.time;
    // A track from `addTextTrack()` has no element, and gets its clock here.
    const clocks = [...this.#tracks].map((track) => this.#clocks.get(track) ?? this.startClock(track));
    const progress = clocks.map((clock) => clock.advance(moment));

    const showing = clocks.filter(({ track }) => isShowing(track) && isDrawn(track));
    const shown = showing.find(({ track }) => isCaptions(track));
    if (shown) this.lastShown = nameOf(shown.track);
    this.#systemFullscreen.update(delay);
    const cues = this.#systemFullscreen.isActive ? [] : showing.flatMap(({ active }) => active);
    const isAudioOnly = hasMedia && !videoWidth;
    const onVideo = [...this.#owner.mirrors].filter(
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

    // An active observer would keep a removed player from being garbage collected.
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
    // Add the new points before removing the old, so that one that is due right now is not lost.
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
      const frame = view.requestAnimationFrame(() => this.show());
      this.#cancelFrame = () => view.cancelAnimationFrame(frame);
    } else if (wait < HORIZON_MS) this.#timer = setTimeout(() => this.show(), wait);
  }
}
