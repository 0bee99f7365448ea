import type { Clock } from '../util/clock.js';
import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';
import type { Media } from './attempt.js';
import type { Extensions } from './extensions.js';
import type { Moves } from './moves.js';
import { MIN_RATE, type Output } from './output.js';
import type { PointTimer } from './point-timer.js';
import type { Transport } from './transport.js';
import { TrickPlayClock, type ClockUser } from './trick-play-clock.js';

/** Up to this speed the backend plays forwards itself, with audio. Above it, decoding cannot keep up. */
const FASTEST_PLAYBACK = 4;
/** When trick play ends, keep the frame on screen if it is within this of the clock; otherwise seek. */
const NEAR_SECONDS = 0.25;
const REPORT_INTERVAL_MS = 100;

/** Keyed by the result of the `sharedClock` hook. */
const sharedClocks = new WeakMap<object, TrickPlayClock>();

interface Owner {
  readonly media?: Media;
  readonly transport: Transport;
  readonly moves: Moves;
  readonly output: Output;
  readonly extensions: Extensions;
  readonly clock: Clock;
  factChanged(fact: 'time'): void;
}

/** Playback at the transport's `speed`. Backwards and at high speeds, a `TrickPlayClock` moves the frames and the backend stays paused. */
export class TrickPlay implements ClockUser {
  /** Cached between ticks, as a limit may itself depend on the position. */
  bounds: ClockUser['bounds'] = [0, Infinity];
  readonly #player: Owner;
  readonly #points: PointTimer;
  #using?: { readonly clock: TrickPlayClock; readonly media: Media };
  #isAtEnd = false;
  #reportedAt = -Infinity;

  constructor(player: Owner, points: PointTimer) {
    this.#player = player;
    this.#points = points;
  }

  get media(): Media {
    return this.#using!.media;
  }

  /** A hold on shorter media that has ended does not stop the shared clock. */
  get isHeld(): boolean {
    return this.#player.transport.holds.isHeld && !this.#isAtEnd;
  }

  /** Resolves whether trick play started. */
  async start(): Promise<boolean> {
    const { media, transport, output, extensions } = this.#player;
    const { speed } = transport;
    if (!media || !speed) return false;
    const { playback, playhead } = media;
    const isTooFast = speed > FASTEST_PLAYBACK && !!(playback.width || extensions.sharedClock);
    const needsClock = speed < MIN_RATE || isTooFast;
    const isPastEnd = speed > 0 && playhead.atEnd && !transport.holds.isHeld;
    if (isPastEnd || !(needsClock ? playhead.canSeek && this.#hasRoom(speed) : playback.setRate)) return this.#refuse();
    if (!needsClock) this.#leaveClock();
    output.overrideRate(speed);
    if (needsClock) this.#useClock(media, speed);
    else if (await transport.startPlaying()) this.#points.schedule();
    else if (transport.speed === speed) transport.setSpeed(0);
    return transport.speed !== 0;
  }

  end(): void {
    this.#leaveClock();
    this.#player.output.overrideRate();
  }

  jumpedTo(time: number): void {
    if (!this.#using) return;
    const { clock, media } = this.#using;
    this.#isAtEnd = media.playback.duration - time < END_TOLERANCE_SECONDS;
    this.#findBounds();
    // Shorter media that has ended must not pull the shared clock back.
    if (!(this.#isAtEnd && clock.time > time)) clock.jumpTo(time);
  }

  /** To be called when the holds, the points or the limit may have changed. */
  update(): void {
    if (!this.#using) return;
    if (this.isHeld) this.#using.clock.stand();
    this.#findBounds();
  }

  advance(time: number, speed: number): void {
    const player = this.#player;
    const using = this.#using;
    const { playhead, playback } = this.media;
    const hasNotSought = playhead.seeks.mark();
    const goesOn = (): boolean => this.#using === using && hasNotSought() && !playhead.seeking;
    const wasAtEnd = this.#isAtEnd;
    this.#isAtEnd = time >= playback.duration;
    this.#points.check();
    if (goesOn() && player.clock.now() - this.#reportedAt > REPORT_INTERVAL_MS) {
      this.#reportedAt = player.clock.now();
      player.factChanged('time');
    }
    if (!goesOn()) return;
    this.#findBounds();
    if (speed < 0) {
      if (time <= playhead.clamp(0)) this.#reachStart(time);
    } else if (time >= this.#limit) {
      player.transport.restAtLimit(this.#limit);
    } else if (this.#isAtEnd && !wasAtEnd) {
      // The stop sequence runs when this seek completes.
      player.moves.make(time, 'settle');
    }
  }

  fail(): void {
    this.#player.transport.pause();
  }

  /** Trick play does not count as played, so it also stops at a `seekLimit` before the end of the media. */
  get #limit(): number {
    const { moves, media } = this.#player;
    const { limit, playbackLimit } = moves;
    const { duration } = media!.playback;
    if (limit < duration - END_TOLERANCE_SECONDS) return limit;
    return playbackLimit < duration + END_TOLERANCE_SECONDS ? Math.min(playbackLimit, duration) : Infinity;
  }

  #hasRoom(speed: number): boolean {
    const { playhead } = this.#player.media!;
    return (speed < 0 ? playhead.time - playhead.clamp(0) : this.#limit - playhead.time) > END_TOLERANCE_SECONDS;
  }

  #findBounds(): void {
    const { media, output } = this.#player;
    if (!media) return;
    const point = this.#points.nextExactTime;
    const isWithin = point !== undefined && point <= media.playback.duration;
    if (output.actualRate < 0) this.bounds = [Math.max(point ?? 0, media.playhead.clamp(0)), Infinity];
    else this.bounds = [0, Math.min(isWithin ? point : Infinity, this.#limit)];
  }

  #refuse(): false {
    const { transport, moves } = this.#player;
    const isLimited = transport.speed > 0 && !this.#hasRoom(transport.speed);
    if (this.#using) transport.pause();
    transport.setSpeed(0);
    if (isLimited) moves.tellOfLimit();
    return false;
  }

  #reachStart(time: number): void {
    this.media.playhead.countAsAt(time, true);
    this.#player.transport.pause();
  }

  #useClock(media: Media, speed: number): void {
    const { transport } = this.#player;
    const { playhead, playback } = media;
    const { time } = playhead;
    const clock = this.#using?.clock ?? this.#findClock();
    this.#points.schedule();
    if (!this.#using) {
      this.#using = { clock, media };
      this.jumpedTo(time);
      playhead.useClock(() => Math.min(clock.time, playback.duration));
      playback.pause();
    }
    // Clear the minimum position that a crossed point may have set.
    playhead.countAsAt(0);
    this.#findBounds();
    clock.add(this, speed);
    transport.setStarved(false);
    if (this.#using) transport.enterPlaying();
  }

  #findClock(): TrickPlayClock {
    const { sharedClock: key = this } = this.#player.extensions;
    const shared = sharedClocks.get(key);
    const clock = shared?.isInUse ? shared : new TrickPlayClock(this.#player.clock);
    sharedClocks.set(key, clock);
    return clock;
  }

  #leaveClock(): void {
    const using = this.#using;
    if (!using) return;
    const { transport, moves } = this.#player;
    const { playhead, signal } = using.media;
    const { time, overlay, seeking } = playhead;
    using.clock.delete(this);
    this.#using = undefined;
    // Keep reporting the clock's time until the backend's seek has started.
    playhead.useClock(() => time);
    const isOnScreen = overlay && Math.abs(overlay.time - time) < NEAR_SECONDS && !playhead.atEnd;
    if (!seeking && !isOnScreen && !signal.aborted) moves.make(time, 'settle');
    playhead.useClock();
    // Resume normal playback in a microtask, when it is known whether a pause ended trick play.
    queueMicrotask(() => {
      if (signal.aborted || transport.state !== 'playing' || this.#using || playhead.seeking) return;
      playhead.cancelSteps();
      playhead.overlay?.liftForPlay();
      transport.goOn();
    });
  }
}
