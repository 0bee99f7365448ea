import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';
import type { Media } from './attempt.js';
import type { ShuttleLink, Transport, TransportHost } from './links.js';
import { startTimeOf } from './positions.js';
import { ShuttleRun, type Rider } from './shuttle-run.js';

/** Up to this speed a backend plays forwards by itself, with sound. Beyond it, it could not decode in time. */
const FASTEST_PLAYBACK = 4;
const SLOWEST_PLAYBACK = 1 / 16;
/** A frame on screen that is this near to the clock is the one to rest on. */
const NEAR_SECONDS = 0.25;
/** A marker that is this near to where a run begins is not crossed. */
const ROUNDING_SECONDS = 0.0005;
const REPORT_INTERVAL_MS = 100;

/** Takes the player to its `shuttleSpeed`, and tells whether it moves. */
export async function startShuttle(player: Transport, host: TransportHost): Promise<boolean> {
  await player.start();
  player.shuttle ??= new Shuttle(player, host);
  return (player.shuttle as Shuttle).start();
}

/** One player's shuttle. Backwards and at high speeds, a `ShuttleRun` is its clock and the backend stays paused. */
class Shuttle implements ShuttleLink, Rider {
  readonly #player: Transport;
  readonly #host: TransportHost;
  #riding?: { readonly run: ShuttleRun; readonly media: Media; readonly ended: AbortController };
  /** How far back the markers have been told. */
  #passed = 0;
  /** Where the start of the passage holds a run backwards, if that began within it. */
  #floor = 0;
  /** Kept, as the player asks the clock to work out the lock of `played`. */
  #limit = Infinity;
  #reportedAt = 0;

  constructor(player: Transport, host: TransportHost) {
    this.#player = player;
    this.#host = host;
  }

  get media(): Media {
    return this.#riding!.media;
  }

  get bounds(): [least: number, most: number] {
    return [Math.max(this.#floor, this.#player.stops?.restBefore(this.#passed) ?? 0), this.#limit];
  }

  async start(): Promise<boolean> {
    const player = this.#player;
    const { media, shuttleSpeed: speed, group } = player;
    if (!media || !speed) return false;
    const { playback, playhead } = media;
    const isOwnClock = speed < SLOWEST_PLAYBACK || (speed > FASTEST_PLAYBACK && (!!playback.width || !!group));
    this.#setOut(player.time);
    const isAtLast = playhead.atEnd || player.time > player.limit - END_TOLERANCE_SECONDS;
    const hasRoom =
      speed < 0 ? player.time > this.#floor + END_TOLERANCE_SECONDS || this.#loopsAt !== undefined : !isAtLast;
    // The lock of `played` moves on with playback.
    const mayPlay = !isOwnClock && !playhead.atEnd && !!playback.setRate;
    if (!mayPlay && !(isOwnClock && playhead.canSeek && (hasRoom || this.#isCarried))) return this.#refuse();
    player.output.overrideRate(speed);
    if (isOwnClock) this.#ride(media, speed);
    else this.#leaveRun();
    if (!isOwnClock && !(await player.startPlaying())) player.endShuttle();
    player.stops?.schedule();
    player.group?.changed();
    return player.shuttleSpeed !== 0;
  }

  jumpedTo(time: number): void {
    this.#setOut(time);
    const { run, media } = this.#riding ?? {};
    // The shorter of two versions rests at its end.
    if (run && !(media!.playhead.atEnd && run.time > time)) run.jumpTo(time);
  }

  end(): void {
    this.#leaveRun();
    this.#player.output.overrideRate();
    queueMicrotask(() => {
      this.#player.stops?.schedule();
      this.#player.group?.changed();
    });
  }

  advance(time: number, speed: number): void {
    const player = this.#player;
    const riding = this.#riding!;
    const { playhead, playback } = riding.media;
    const hasNotSought = playhead.seeks.mark();
    const goesOn = (): boolean => this.#riding === riding && hasNotSought();
    const from = this.#passed;
    this.#passed = time;
    this.#limit = player.limit;
    if (speed < 0) player.stops?.goBack(from, time, goesOn);
    if (goesOn() && performance.now() - this.#reportedAt > REPORT_INTERVAL_MS) {
      this.#reportedAt = performance.now();
      player.factChanged('time');
    }
    if (!goesOn()) return;
    if (speed < 0 && time <= this.#floor) this.#reachStart();
    else if (speed > 0 && time >= playback.duration) this.#reachEnd(from);
    else if (speed > 0 && time >= player.limit) this.#reachLock();
  }

  fail(): void {
    this.#player.pause();
  }

  /** A longer version in its group is shuttling. */
  get #isCarried(): boolean {
    return !!this.#runOfMates && this.#player.time < this.#player.limit;
  }

  get #runOfMates(): ShuttleRun | undefined {
    const shuttles = this.#player.group?.mates.map(({ shuttle }) => shuttle as Shuttle | undefined);
    return shuttles?.map((shuttle) => shuttle && shuttle.#riding?.run).find(Boolean);
  }

  #refuse(): false {
    const player = this.#player;
    const isLocked = player.shuttleSpeed > 0 && player.time > player.limit - END_TOLERANCE_SECONDS;
    if (this.#riding) player.pause();
    player.endShuttle();
    if (isLocked) player.tellOfLock();
    return false;
  }

  #ride(media: Media, speed: number): void {
    const player = this.#player;
    const { playhead, playback, signal } = media;
    const { time } = player;
    const run = this.#riding?.run ?? this.#runOfMates ?? new ShuttleRun(time);
    player.stops?.jumpedTo(time);
    if (!this.#riding) {
      const ended = new AbortController();
      this.#riding = { run, media, ended };
      // Another backend is about to go on, and that would be forwards.
      signal.addEventListener('abort', () => player.load?.signal.aborted || player.pause(), { signal: ended.signal });
      playhead.useClock(() => Math.min(run.time, playback.duration));
      playback.pause();
      player.setWaiting(false);
    }
    run.board(this, speed);
    player.enterPlaying();
  }

  #setOut(time: number): void {
    const start = startTimeOf(this.#host);
    this.#passed = time - ROUNDING_SECONDS;
    this.#limit = this.#player.limit;
    this.#floor = this.#player.media?.playhead.clamp(time > start - ROUNDING_SECONDS ? start : 0) ?? 0;
  }

  #leaveRun(): void {
    const riding = this.#riding;
    if (!riding) return;
    const player = this.#player;
    const { playhead, signal } = riding.media;
    const { time, overlay, seeking } = playhead;
    riding.run.leave(this);
    riding.ended.abort();
    this.#riding = undefined;
    playhead.useClock();
    if (signal.aborted) return;
    const isOnScreen = overlay && Math.abs(overlay.time - time) < NEAR_SECONDS && !playhead.atEnd;
    if (!seeking && !isOnScreen) playhead.seek(time);
    else if (!seeking) player.stops?.jumpedTo(playhead.time);
    // By then it is known whether it was a pause that ended the run.
    queueMicrotask(() => {
      if (player.state !== 'playing' || this.#riding || playhead.seeking) return;
      playhead.cancelSteps();
      playhead.overlay?.liftForPlay();
      player.resume();
    });
  }

  /** A passage that loops goes round backwards too, from here. */
  get #loopsAt(): number | undefined {
    const { loop, stopPosition } = this.#host;
    const out = Math.min((stopPosition ?? 0) / 1000 - ROUNDING_SECONDS, this.#player.limit);
    return loop && out > this.#floor && this.#floor >= startTimeOf(this.#host) ? out : undefined;
  }

  #reachStart(): void {
    const { playhead } = this.media;
    const out = this.#loopsAt;
    playhead.seek(playhead.clamp(out ?? this.#floor));
    if (out === undefined) this.#player.pause();
  }

  /** When this seek has landed, the player runs its stop sequence. */
  #reachEnd(from: number): void {
    const { playhead, playback } = this.media;
    this.#player.stops?.check();
    if (this.#riding && !playhead.seeking && from < playback.duration) playhead.seek(playback.duration);
  }

  #reachLock(): void {
    const player = this.#player;
    player.stops?.check();
    if (!this.#riding || this.media.playhead.seeking) return;
    this.media.playhead.seek(player.limit);
    player.pause();
    player.tellOfLock();
  }
}
