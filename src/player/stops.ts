import { markersIn, type Marker } from '../util/markers.js';
import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';
import type { Media } from './attempt.js';
import type { Playback } from './backend.js';
import { MediaMarkerEvent, type MediaState, type StopReason, type WarningKind } from './events.js';
import { LastFrameWatch } from './last-frame.js';
import type { Source } from '../io/source.js';
import type { Positions, Progress } from './positions.js';
import { resumeKeyOf, storedTime } from './resume.js';
import { ResumeKeeper } from './resume-keeper.js';
import { timeFragmentOf } from '../io/time-fragment.js';

/** A `<video>` shows frames a little ahead of its clock, and takes a moment to pause. So a stop is made this much early. */
const LEAD_SECONDS = 0.035;
/** The same for a loop, whose last frame has to show first, if the browser does not tell sooner that it has. */
const LEAST_LEAD_SECONDS = 0.01;
/** Above this rate a screen cannot show every frame, so a loop does not wait for its last. */
const FASTEST_WHOLE_RATE = 2;
/** A loop does not wait out a last frame that is shorter than this, as it stays on screen during the rewind. */
const SHORT_FRAME_SECONDS = 0.045;
/** The frames are followed for so long before the end of a loop. */
const APPROACH_SECONDS = 0.4;
/** Timers overflow after 24 days, and clocks drift. */
const LONGEST_WAIT_MS = 60_000;
/** Browsers round a position by less than this. */
const ROUNDING_SECONDS = 0.0005;

/** What the stops need of the state machine. */
export interface StopsOwner {
  readonly media?: Media;
  readonly load?: object;
  readonly state: MediaState;
  readonly progress: Progress;
  readonly waiting: boolean;
  readonly output: { readonly actualRate: number };
  /** The ends of the cues that have `pauseOnExit`. */
  readonly cueEnds: readonly number[];
  /** Where the lock is. */
  readonly limit: number;
  pause(): boolean;
  notePlayed(): void;
  offerStop(reason: StopReason): void;
  seek(time: number): number | undefined;
  tellOfLock(): void;
  warn(kind: WarningKind, message: string): void;
}

/** The order of what happens at one time. */
const RANKS = { marker: 0, cue: 1, lock: 2, stop: 3 };

interface Place {
  readonly time: number;
  readonly rank: number;
}

const compare = (a: Place, b: Place): number => a.time - b.time || a.rank - b.rank;

/** Something that happens when playback comes to a time. */
interface Point extends Place {
  /** Playback may have to rest exactly there. */
  readonly isExact: boolean;
  readonly isEndOfLoop?: boolean;
  act(): void;
}

type Host = Positions & EventTarget & { readonly loop: boolean };

/** Acts when playback comes to a marker, the stop position, the end of a cue or the lock: once each, and in order. */
export class Stops {
  readonly #host: Host;
  readonly #player: StopsOwner;
  readonly #lastFrame = new LastFrameWatch(() => this.check());
  #markers: { readonly given?: unknown; readonly valid: readonly Marker[] } = { valid: [] };
  /** All of them by time, and the index of the first that lies ahead. */
  #points: Point[] = [];
  #next = 0;
  /** Playback has come this far since the last seek, and no point up to there is due. */
  #passed = { time: 0, rank: Infinity };
  /** The load that has paused at the end of its URL's `#t=`, which it does only once. */
  #metFragmentEnd?: object;
  #isResting = false;
  #isActing = false;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(host: Host, player: StopsOwner) {
    this.#host = host;
    this.#player = player;
    new ResumeKeeper(host, player);
  }

  /** Where `resume` has left this media. */
  resumedTime(source: Source, { duration }: Playback): number | undefined {
    const key = resumeKeyOf(this.#host, source, duration);
    const time = key ? storedTime(key) : undefined;
    return time !== undefined && time < duration ? time : undefined;
  }

  /** As on `<video>`, the `#t=` of a URL says where playback begins, but not where it rewinds to. */
  firstTime(source: Source, resumed?: number): number | undefined {
    return this.#host.hasAttribute('start-position') ? undefined : (timeFragmentOf(source.address)?.start ?? resumed);
  }

  /** The viewer has picked a marker on a timeline. */
  choose(marker: Marker): void {
    const player = this.#player;
    const time = marker.time / 1000;
    if (player.seek(time) === undefined || time > player.limit) return;
    if (marker.pause) player.pause();
    this.#host.dispatchEvent(new MediaMarkerEvent(marker, 'chosen'));
  }

  /** To be called when the position has jumped. What lies just there is due only after a load or a rewind. */
  jumpedTo(time: number, isStart = false): void {
    if (this.#isResting) return;
    this.#passed = { time: time + (isStart ? -ROUNDING_SECONDS : ROUNDING_SECONDS), rank: Infinity };
    this.#lastFrame.reset();
    this.#findNext();
  }

  /** To be called when any of the points may have changed. `since` is where playback was then. */
  update(since = this.#player.media?.playhead.time ?? 0): void {
    const { media, limit } = this.#player;
    // What has been added behind the position is not crossed. What was due there already still is.
    const behind = Math.min(since, (this.#points[this.#next]?.time ?? Infinity) - ROUNDING_SECONDS);
    if (behind > this.#passed.time + 2 * ROUNDING_SECONDS) this.#passed = { time: behind, rank: Infinity };
    this.#points = this.#listPoints();
    this.#findNext();
    if (media && media.playhead.time > limit + END_TOLERANCE_SECONDS) this.#restAtLock(media);
    this.schedule();
  }

  /** The nearest time before this one at which playback backwards has to rest for a marker. */
  restBefore(time: number): number | undefined {
    return this.#points.findLast((point) => point.isExact && point.rank === RANKS.marker && point.time < time)?.time;
  }

  /** Acts on the markers that playback backwards has crossed, for as long as `goesOn`. */
  goBack(from: number, to: number, goesOn: () => boolean): void {
    this.jumpedTo(to);
    const crossed = this.#points.filter(({ rank, time }) => rank === RANKS.marker && time < from && time >= to);
    for (const point of crossed.reverse()) if (goesOn()) point.act();
  }

  /** Acts on all that is due. */
  check(): void {
    if (this.#isActing) return;
    this.#isActing = true;
    try {
      while (this.#actOnNext());
    } finally {
      this.#isActing = false;
    }
    this.schedule();
  }

  /** To be called when the clock starts or stops. `timeupdate` would be up to a quarter of a second late. */
  schedule(): void {
    clearTimeout(this.#timer);
    const { media, state, waiting, output } = this.#player;
    if (!media || state !== 'playing' || waiting || media.playhead.seeking || output.actualRate < 0) return;
    const { shownTime } = media.playhead;
    const waits = [this.#points[this.#next], this.#nextExact(), this.#lockPoint(media)].map((point) => {
      if (!point) return Infinity;
      const left = (point.time - shownTime) / output.actualRate;
      const leads = point.isEndOfLoop ? [APPROACH_SECONDS, LEAD_SECONDS, LEAST_LEAD_SECONDS] : [];
      return left - (leads.find((lead) => lead < left) ?? (point.isExact ? LEAD_SECONDS : 0));
    });
    const wait = Math.min(...waits) * 1000;
    if (wait < Infinity) this.#timer = setTimeout(() => this.check(), Math.min(Math.ceil(wait), LONGEST_WAIT_MS));
  }

  /** Tells whether it did. Each handler may have paused, sought or loaded. */
  #actOnNext(): boolean {
    const { media, state, output } = this.#player;
    if (!media || state !== 'playing' || media.playhead.seeking || output.actualRate < 0) return false;
    const lock = this.#lockPoint(media);
    const point = this.#points[this.#next];
    const exact = [this.#nextExact(), lock].filter((each) => !!each).sort(compare)[0];
    // The markers just before a stop go ahead of it.
    const isExactDue = !!exact && this.#isDue(exact, media);
    const reached = isExactDue ? exact.time : Math.min(media.playhead.shownTime, exact?.time ?? Infinity);
    if (point && point.time <= reached + ROUNDING_SECONDS && (isExactDue || !point.isExact)) {
      this.#next++;
      this.#passed = point;
      media.playhead.countAsAt(point.time);
      this.#player.notePlayed();
      point.act();
      return true;
    }
    if (lock && isExactDue) lock.act();
    return false;
  }

  #isDue({ time, isEndOfLoop }: Point, media: Media): boolean {
    const rate = this.#player.output.actualRate;
    const left = (time - media.playhead.shownTime) / rate;
    if (!isEndOfLoop || rate > FASTEST_WHOLE_RATE || left > APPROACH_SECONDS) return left <= LEAD_SECONDS;
    const last = this.#lastFrame.lastBefore(time, media);
    if (last === undefined) return left <= LEAST_LEAD_SECONDS;
    // Firefox's clock may be a whole frame behind its picture.
    return left <= LEAD_SECONDS || (time - last) / rate <= SHORT_FRAME_SECONDS;
  }

  #nextExact(): Point | undefined {
    for (let index = this.#next; index < this.#points.length; index++) {
      if (this.#points[index]!.isExact) return this.#points[index];
    }
    return undefined;
  }

  #findNext(): void {
    const index = this.#points.findIndex((point) => compare(point, this.#passed) > 0);
    this.#next = index < 0 ? this.#points.length : index;
  }

  #listPoints(): Point[] {
    const points = [...this.#markerPoints(), ...this.#player.cueEnds.map((time) => this.#pausePoint(time))];
    const stop = this.#stopPoint();
    return [...points, ...(stop ? [stop] : [])].sort(compare);
  }

  /** The markers of one time are one point, so that each is told of although the first has paused. */
  #markerPoints(): Point[] {
    const byTime = new Map<number, Marker[]>();
    for (const marker of this.#readMarkers()) byTime.set(marker.time, [...(byTime.get(marker.time) ?? []), marker]);
    return Array.from(byTime, ([ms, markers]) => {
      const [time, isExact] = [ms / 1000, markers.some(({ pause }) => pause)];
      const act = (): void => {
        const { load } = this.#player;
        if (isExact) this.#restAt(time);
        for (const marker of markers)
          if (load === this.#player.load) this.#host.dispatchEvent(new MediaMarkerEvent(marker, 'reached'));
        if (isExact) this.#tellIfLocked(time);
      };
      return { time, rank: RANKS.marker, isExact, act };
    });
  }

  #readMarkers(): readonly Marker[] {
    const given: unknown = this.#host.markers;
    if (given === this.#markers.given) return this.#markers.valid;
    const valid = markersIn(given);
    this.#markers = { given, valid };
    const skipped = Array.isArray(given) ? given.length - valid.length : 1;
    const need = 'Markers are an array, and each needs a time in ms, and no end before that.';
    if (skipped)
      this.#player.warn('markers', `${skipped} of the markers ${skipped > 1 ? 'are' : 'is'} skipped. ${need}`);
    return valid;
  }

  #pausePoint(time: number): Point {
    return { time, rank: RANKS.cue, isExact: true, act: () => this.#restAt(time) };
  }

  #stopPoint(): Point | undefined {
    const { media, load } = this.#player;
    const { stopPosition, loop } = this.#host;
    const followsFragment = load !== this.#metFragmentEnd && !media?.playback.followsFragment;
    const fragmentEnd = followsFragment && media ? timeFragmentOf(media.source.address)?.end : undefined;
    const time = stopPosition === null ? fragmentEnd : stopPosition / 1000;
    if (!media || time === undefined || time >= media.playback.duration - END_TOLERANCE_SECONDS) return undefined;
    if (stopPosition !== null)
      return { time, rank: RANKS.stop, isExact: true, isEndOfLoop: loop, act: () => this.#offerStop(time) };
    const act = (): void => {
      if (load !== this.#metFragmentEnd) this.#restAt(time);
      this.#metFragmentEnd = load;
    };
    return { time, rank: RANKS.stop, isExact: true, act };
  }

  /** `played` moves with playback, and so never stops it. */
  #lockPoint(media: Media): Point | undefined {
    const { limit } = this.#player;
    const stops = this.#host.lockedFrom !== 'played' && limit < media.playback.duration;
    return stops ? { time: limit, rank: RANKS.lock, isExact: true, act: () => this.#restAtLock(media) } : undefined;
  }

  #offerStop(time: number): void {
    const { media } = this.#player;
    const hasNotSought = media!.playhead.seeks.mark();
    media!.playhead.countAsAt(time, true);
    this.#player.offerStop('stop-position');
    if (media !== this.#player.media || !hasNotSought()) return;
    if (this.#player.state === 'paused') this.#restAt(time);
    else media!.playhead.countAsAt(time);
  }

  #restAtLock({ playhead }: Media): void {
    const { limit } = this.#player;
    if (playhead.time > limit + LEAD_SECONDS) this.jumpedTo(limit);
    this.#restAt(limit);
    this.#player.tellOfLock();
  }

  /** A marker that pauses at the lock has run into that too, unless its handler has moved either. */
  #tellIfLocked(time: number): void {
    const { media, state } = this.#player;
    const isAtLock = media && this.#lockPoint(media)?.time === time && media.playhead.time === time;
    if (isAtLock && state === 'paused') this.#player.tellOfLock();
  }

  /** Pauses, and shows the frame at exactly this time. The handlers of the pause find it there already. */
  #restAt(time: number): void {
    const { playhead, playback } = this.#player.media!;
    playback.pause();
    playhead.countAsAt(time, true);
    this.#player.notePlayed();
    this.#isResting = true;
    playhead.seek(playhead.clamp(time));
    this.#isResting = false;
    this.#player.pause();
  }
}
