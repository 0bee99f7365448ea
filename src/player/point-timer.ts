import { tellsTimeCoarsely } from '../frames/quirks.js';
import type { Clock } from '../util/clock.js';
import { isTag } from '../util/dom.js';
import type { Media } from './attempt.js';
import type { Dispatcher } from './dispatcher.js';
import { FineClock } from './fine-clock.js';
import { LastFrameWatch } from './last-frame.js';
import type { Moves } from './moves.js';
import type { Output } from './output.js';
import { limitPoint, pointsOfHooks, RANKS, stopPoint, type PointSources, type TimedPoint } from './points.js';

/** Exact points fire this much early: a `<video>` shows frames ahead of its clock, and takes a moment to pause. */
const LEAD_SECONDS = 0.035;
/** The lead at the end of a loop if no frame callback has confirmed the last frame. Shorter, so that it shows. */
const LEAST_LEAD_SECONDS = 0.01;
/** Above this rate a screen cannot show every frame, so a loop does not wait for its last. */
const FASTEST_WHOLE_RATE = 2;
/** A loop rewinds as soon as a last frame shorter than this shows, as it stays on screen during the rewind. */
const SHORT_FRAME_SECONDS = 0.045;
/** Frame callbacks are watched from this long before the end of a loop. */
const APPROACH_SECONDS = 0.4;
/** A coarse `currentTime` is polled from this long before an exact point: the lead plus two of its updates. */
const POLLING_SECONDS = 0.13;
/** Timers overflow after 24 days, and clocks drift. */
const LONGEST_WAIT_MS = 60_000;
/** Browsers round a position by less than this. */
const ROUNDING_SECONDS = 0.0005;

const hasCoarseClock = ({ playback }: Media): boolean => tellsTimeCoarsely() && isTag(playback.picture, 'video');

type Place = Pick<TimedPoint, 'time' | 'rank'>;

export interface PointTimerOwner extends PointSources {
  readonly media?: Media;
  readonly output: Output;
  readonly moves: Moves;
  readonly events: Dispatcher;
  readonly clock: Clock;
}

/** Fires the points that playback crosses, in either direction: once each, and in order. */
export class PointTimer {
  readonly #player: PointTimerOwner;
  readonly #lastFrame = new LastFrameWatch(() => this.check());
  readonly #fineClock = new FineClock();
  /** -1 while playback runs backwards. */
  #direction = 1;
  /** The points in playback order. `#next` is the index of the first one ahead. */
  #points: TimedPoint[] = [];
  #next = 0;
  /** Points up to here have fired, or were skipped by the last seek. */
  #passed: Place = { time: 0, rank: Infinity };
  #jumpedTo = 0;
  /** Points that `playedTo` has marked as crossed, and that have not fired yet. */
  #overdue: TimedPoint[] = [];
  #isActing = false;
  #cancelTimer?: () => void;

  constructor(player: PointTimerOwner) {
    this.#player = player;
  }

  /** The time of the next point at which playback may have to pause. */
  get nextExactTime(): number | undefined {
    return this.#nextExact()?.time;
  }

  /** Call after a seek. A point exactly at `time` fires only if `isStart`. */
  jumpedTo(time: number, isStart = false): void {
    this.#passed = { time: time + this.#direction * (isStart ? -ROUNDING_SECONDS : ROUNDING_SECONDS), rank: Infinity };
    this.#jumpedTo = time;
    this.#lastFrame.reset();
    this.#fineClock.reset();
    this.#findNext();
  }

  /** Marks the points up to `time` as crossed. They fire in a microtask, after the current command. */
  playedTo(time: number, isBeforeJump: boolean): void {
    // Without any playback, a point at the start is not crossed, unless it is exact and playback pauses on it.
    const hasMoved = this.#distance(this.#jumpedTo, time) > ROUNDING_SECONDS;
    if (!hasMoved && (isBeforeJump || !this.#points[this.#next]?.exact)) return;
    const isCrossed = (point?: TimedPoint): boolean =>
      point?.rank === RANKS.hooks && this.#distance(time, point.time) <= ROUNDING_SECONDS;
    if (isCrossed(this.#points[this.#next])) this.#player.events.defer(() => this.check());
    while (isCrossed(this.#points[this.#next])) this.#overdue.push(this.#takeNext());
  }

  /** Call when the points may have changed. `since` is the position at the time of the change. */
  update(since = this.#player.media?.playhead.time ?? 0): void {
    const direction = this.#direction;
    // Points added behind the position do not fire. Those that were already due still do.
    const next = (this.#points[this.#next]?.time ?? direction * Infinity) - direction * ROUNDING_SECONDS;
    const time = this.#distance(since, next) < 0 ? next : since;
    if (this.#distance(this.#passed.time, time) > 2 * ROUNDING_SECONDS) this.#passed = { time, rank: Infinity };
    this.#list();
    this.schedule();
  }

  /** Fires all points that are due. */
  check(): void {
    if (this.#isActing) return;
    this.#isActing = true;
    try {
      do for (const point of this.#overdue.splice(0)) point.reached();
      while (this.#actOnNext());
    } finally {
      this.#isActing = false;
    }
    this.schedule();
  }

  /** Sets a timer for the next point, as `timeupdate` is up to 250 ms late. Call on play, pause and rate change. */
  schedule(): void {
    const { media, transport, output, clock } = this.#player;
    this.#cancelTimer?.();
    if (Math.sign(output.actualRate) !== this.#direction) this.#turn();
    // Trick play needs no timer: it checks the points on each tick.
    if (!media || !this.#isRunning || transport.waiting || media.playhead.clock) return this.#fineClock.reset();
    const { shownTime } = media.playhead;
    const waits = [this.#points[this.#next], this.#nextExact(), limitPoint(this.#player)].map((point) => {
      if (!point) return Infinity;
      const left = (point.time - shownTime) / output.actualRate;
      if (point.isEndOfLoop && left > APPROACH_SECONDS) return left - APPROACH_SECONDS;
      if (!point.exact) return left;
      if (hasCoarseClock(media)) return left - POLLING_SECONDS;
      return left - (point.isEndOfLoop && left <= LEAD_SECONDS ? LEAST_LEAD_SECONDS : LEAD_SECONDS);
    });
    const wait = Math.max(1, Math.ceil(Math.min(...waits) * 1000));
    if (wait < Infinity) this.#cancelTimer = clock.after(Math.min(wait, LONGEST_WAIT_MS), () => this.check());
  }

  get #isRunning(): boolean {
    const { media, transport } = this.#player;
    return transport.state === 'playing' && !transport.holds.isHeld && media?.playhead.seeking === false;
  }

  /** The distance in the direction of playback; negative if `to` is behind `from`. */
  #distance(from: number, to: number): number {
    return (to - from) * this.#direction;
  }

  readonly #compare = (a: Place, b: Place): number => this.#distance(b.time, a.time) || a.rank - b.rank;

  #turn(): void {
    this.#direction = -this.#direction;
    this.jumpedTo(this.#player.media?.playhead.time ?? 0);
    this.#list();
  }

  #list(): void {
    const player = this.#player;
    const stop = this.#direction > 0 && stopPoint(player);
    this.#points = player.media
      ? pointsOfHooks(player)
          .concat(stop || [])
          .sort(this.#compare)
      : [];
    this.#findNext();
  }

  #findNext(): void {
    const index = this.#points.findIndex((point) => this.#compare(point, this.#passed) > 0);
    this.#next = index < 0 ? this.#points.length : index;
  }

  #takeNext(): TimedPoint {
    const point = this.#points[this.#next++]!;
    this.#passed = point;
    return point;
  }

  #nextExact(): TimedPoint | undefined {
    for (let index = this.#next; index < this.#points.length; index++) {
      if (this.#points[index]!.exact) return this.#points[index];
    }
    return undefined;
  }

  /** Fires the next point if it is due, and returns whether it did. Its handler may pause, seek or load. */
  #actOnNext(): boolean {
    const { media } = this.#player;
    if (!media || !this.#isRunning) return false;
    const limit = this.#direction > 0 ? limitPoint(this.#player) : undefined;
    const [exact] = [this.#nextExact(), limit].filter((each) => !!each).sort(this.#compare);
    const isExactDue = !!exact && this.#isDue(exact, media);
    const point = this.#points[this.#next];
    if (!point || (limit && this.#compare(limit, point) < 0)) {
      if (isExactDue) limit?.reached();
      return false;
    }
    // An exact point fires early, so the points just before it fire early too, to keep their order.
    const isCrossed = !point.exact && this.#distance(media.playhead.shownTime, point.time) <= ROUNDING_SECONDS;
    if (isExactDue || isCrossed) this.#reach(this.#takeNext(), media);
    return isExactDue || isCrossed;
  }

  /** Pins the position to an exact point's time while it fires, so that a pause or hold lands there. */
  #reach({ time, exact, rank, reached }: TimedPoint, { playhead }: Media): void {
    const player = this.#player;
    const least = this.#direction > 0 ? time : 0;
    playhead.countAsAt(exact ? time : least, exact);
    player.moves.notePlayed();
    reached();
    if (playhead.isPinned) playhead.countAsAt(least);
    // A point that pauses at the limit also fires `media-locked`, unless its handler moved the limit or position.
    const isAtLimit = rank === RANKS.hooks && limitPoint(player)?.time === time && playhead.time === time;
    if (isAtLimit && player.transport.state === 'paused') player.moves.tellOfLimit();
  }

  #isDue({ time, isEndOfLoop }: TimedPoint, media: Media): boolean {
    const { output, clock } = this.#player;
    const rate = output.actualRate;
    const { shownTime } = media.playhead;
    // The clock of trick play stops exactly at the point.
    if (media.playhead.clock) return (time - shownTime) * Math.sign(rate) <= ROUNDING_SECONDS;
    const fineTime = hasCoarseClock(media) ? this.#fineClock.read(shownTime, rate, clock.now()) : undefined;
    const left = (time - (fineTime ?? shownTime)) / rate;
    if (!isEndOfLoop || rate > FASTEST_WHOLE_RATE || left > APPROACH_SECONDS) return left <= LEAD_SECONDS;
    const last = this.#lastFrame.lastBefore(time, media, fineTime);
    if (last === undefined) return left <= LEAST_LEAD_SECONDS;
    return left <= LEAD_SECONDS || (time - last) / rate <= SHORT_FRAME_SECONDS;
  }
}
