import { isTag } from '../util/dom.js';
import { Revision } from '../util/revision.js';
import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';
import type { Media } from './attempt.js';
import type { Dispatcher } from './dispatcher.js';
import {
  MediaFinishedEvent,
  MediaPauseEvent,
  MediaPlayEvent,
  MediaStateChangedEvent,
  MediaStopEvent,
  MediaWarningEvent,
  PropertyChangeEvent,
  type MediaState,
} from './events.js';
import type { Step } from './frames.js';
import { Holds } from './holds.js';
import type { Load } from './load.js';
import type { MediaElements } from './media-elements.js';
import type { Moves } from './moves.js';
import { StopSequence, type TransportHost } from './stop-sequence.js';

/** Up to this far past a limit is timer overshoot, which is corrected with a `settle` instead of a seek. */
const OVERSHOOT_SECONDS = 0.035;

interface Owner {
  readonly load?: Load;
  readonly media?: Media;
  start(): Promise<boolean>;
  /** Runs before the events of a change, so that the view is current when they fire. */
  changed(): void;
  readonly timing: { check(): void; endTrickPlay(): void };
}

/**
 * The playback state machine: states, the order of their events, and the rewind. Any handler or hook may call back in,
 * so after each one the code checks that no newer command has run.
 */
export class Transport {
  state: MediaState = 'stopped';
  /** The trick play speed, or 0. */
  speed = 0;
  /** The backend has run out of data. */
  isStarved = false;
  /** `isStarved`, or a hold that shows as buffering. */
  waiting = false;
  readonly holds = new Holds(() => this.#followHolds());
  /** Advances with each change of state and of load. */
  readonly changes = new Revision();
  readonly stopSequence: StopSequence;

  readonly #owner: Owner;
  readonly #host: TransportHost;
  readonly #moves: Moves;
  readonly #events: Dispatcher;
  readonly #elements: MediaElements;
  /** Advances with each pause, stop or unload, which cancels a pending `play()`. */
  readonly #halts = new Revision();
  #hasRun = false;
  #wasHeld = false;
  #wasPaused = true;

  constructor(owner: Owner, host: TransportHost, moves: Moves, events: Dispatcher, elements: MediaElements) {
    this.#owner = owner;
    this.#host = host;
    this.#moves = moves;
    this.#events = events;
    this.#elements = elements;
    this.stopSequence = new StopSequence(this, owner, host, moves, events);
  }

  /** As on `<video>`, false as soon as `play()` is called, even while loading. */
  get paused(): boolean {
    return this.state !== 'playing' && this.#owner.load?.intent !== 'play';
  }

  /** The backend is to stay paused, although the state may be `playing`. */
  get isBackendHeld(): boolean {
    return this.holds.isHeld || !!this.#media?.playhead.clock;
  }

  /** Playback cannot go on from here. */
  get isAtLimit(): boolean {
    const playhead = this.#media?.playhead;
    return !!playhead && playhead.time > this.#moves.playbackLimit - END_TOLERANCE_SECONDS;
  }

  play(): Promise<boolean> {
    this.setSpeed(0);
    return this.startPlaying();
  }

  /** Like `play()`, but does not end trick play. */
  async startPlaying(): Promise<boolean> {
    const { load, media } = this.#owner;
    this.#gainRightToPlay();
    if (!load) return false;
    load.intend(media ? 'none' : 'play');
    if (!media) {
      this.#announce();
      return (await this.#owner.start()) && (load.played ?? false);
    }
    if (this.state === 'playing') return true;
    if (this.isAtLimit) {
      this.stopSequence.isDue = true;
      this.#halt();
      this.#moves.tellOfLimit();
      return false;
    }

    const isStillWanted = this.#halts.mark();
    const { playback, playhead } = media;
    playhead.cancelSteps();
    if (playback.duration && playhead.atEnd && !this.stopSequence.isDue && !this.holds.isHeld) this.rewind();
    if (!isStillWanted()) return false;
    // Start the played range now: the clock may advance before the state changes.
    this.#moves.played.note(media, true);
    playhead.overlay?.liftForPlay();
    // A still image has duration 0, and nothing to play.
    const answer = !!playback.duration && this.run();
    // Awaited only if need be: as on `<video>`, `paused` is false when `play()` returns.
    const isRunning = typeof answer === 'boolean' ? answer : await answer;
    if (!isRunning || !isStillWanted()) {
      this.#announce();
      return false;
    }
    this.enterPlaying();
    if (playhead.atEnd) this.#events.defer(() => this.goOn());
    return true;
  }

  /** Enters `playing` without starting the backend. */
  enterPlaying(): void {
    this.#moves.setProgress('moved');
    if (this.#enter('playing', new MediaPlayEvent()) && !this.waiting) this.#events.queue('playing');
  }

  /** Starts the backend. The result is false if it refuses. */
  run(): boolean | Promise<boolean> {
    const { playback, playhead } = this.#media!;
    // `goOn()` starts it once the seek completes or the hold ends.
    if (this.isBackendHeld || playhead.isLeavingEnd || playhead.atEnd) return true;
    const isStillWanted = this.#halts.mark();
    const refused = (reason: unknown): false => {
      if (isStillWanted()) this.#playRefused(reason);
      return false;
    };
    try {
      this.#hasRun = true;
      const starting = playback.play();
      return starting ? starting.finally(() => this.#events.backPressure).then(() => true, refused) : true;
    } catch (reason) {
      return refused(reason);
    }
  }

  /** Resumes playback after a seek, a hold, or a pause by the browser. */
  goOn(): void {
    if (this.state !== 'playing' || !this.#media) return;
    if (this.#media.playhead.atEnd) this.stopSequence.reachEnd();
    else void this.run();
  }

  /** With `leavesBackend`, the backend has paused by itself, and its `pause()` is not called. */
  pause({ leavesBackend = false } = {}): boolean {
    const hasMedia = !!this.#media;
    this.#rest();
    const wasPlaying = this.state === 'playing';
    this.#halt(leavesBackend);
    if (wasPlaying && this.state === 'playing') this.#enter('paused', new MediaPauseEvent());
    return hasMedia;
  }

  stop(): boolean {
    this.#halt();
    const media = this.#media;
    if (!media) return false;
    const moves = this.#moves;
    const { playback } = media;
    if (moves.progress === 'moved') moves.setProgress('rewound');
    // Disconnect a live stream once the rewind starts, unless a `play()` came while that waited for another seek.
    this.rewind(playback.hangUp && ((): unknown => moves.progress === 'moved' || playback.hangUp?.()));
    if (media === this.#media) this.#enter('stopped', new MediaStopEvent('manual'));
    return true;
  }

  finish(): void {
    const media = this.#media;
    this.#halt();
    this.rewind();
    if (!media || media !== this.#media) return;
    this.#moves.setProgress('finished');
    if (this.#enter('stopped', new MediaFinishedEvent())) this.#events.queue('ended');
  }

  rewind(onBegun?: () => void): void {
    if (!this.#moves.seek(this.#host.startPosition / 1000, 'rewind', undefined, { onBegun })) onBegun?.();
  }

  /** Returns the clamped target, or nothing if there is no media to seek in or the seek was refused. */
  seek(time: number): number | undefined {
    return this.#media?.playhead.canSeek ? this.meetLimit(this.#moves.seek(time, 'seek')) : undefined;
  }

  /** If the limit clamped a seek, fires `media-locked`, and pauses at a playback limit. Returns the target. */
  meetLimit(seek: ReturnType<Moves['ask']>): number | undefined {
    if (seek?.isLimited && this.isAtLimit) this.pause();
    if (seek?.isLimited) this.#moves.tellOfLimit();
    return seek?.to;
  }

  async step(step: Step): Promise<boolean> {
    const { load } = this.#owner;
    if (this.#media?.signal.aborted && this.#media.playback.width) {
      // The backend is being replaced: step once the next one opens, unless another command comes first.
      this.pause();
      const hasNotSought = this.#media?.playhead.seeks.mark();
      await load?.replacing;
      if (load !== this.#owner.load || this.state === 'playing' || !hasNotSought?.()) return false;
    }
    const media = this.#media;
    if (!('by' in step ? media?.playhead.canStep : media?.playback.frames)) return false;
    this.pause();
    // A handler of the pause may have loaded or played.
    if (!media || this.#media !== media || this.state === 'playing') return false;
    this.#moves.setProgress('moved');
    const hasArrived = await media.playhead.step(step);
    if (this.#moves.followed) await this.#moves.followed;
    return hasArrived;
  }

  setSpeed(speed: number): void {
    if (speed === this.speed) return;
    if (speed) this.#gainRightToPlay();
    this.#changeSpeed(speed);
    this.#owner.changed();
  }

  setStarved(isStarved: boolean): void {
    this.isStarved = isStarved && !this.#media?.playhead.clock;
    const waiting = this.isStarved || this.holds.isWaiting;
    if (waiting !== this.waiting && this.#media) {
      if (!waiting) this.#events.queue('canplay');
      if (this.state === 'playing') this.#events.queue(waiting ? 'waiting' : 'playing');
    }
    this.waiting = waiting;
    this.#owner.changed();
  }

  /** Moves back to the limit if the position is beyond it. */
  enforceLimit(): void {
    const playhead = this.#media?.playhead;
    const isRunning = this.state === 'playing' && !playhead?.clock && !playhead?.seeking;
    const limit = isRunning ? this.#moves.playbackLimit : this.#moves.limit;
    if (playhead && playhead.time > limit + END_TOLERANCE_SECONDS) {
      this.#restAt(limit);
      // Deferred, as this may run inside the page's setter for the limit.
      this.#events.defer(() => this.#moves.tellOfLimit());
    }
  }

  restAtLimit(limit: number): void {
    this.#restAt(limit);
    this.#moves.tellOfLimit();
  }

  #restAt(limit: number): void {
    const moves = this.#moves;
    const { playback, playhead } = this.#media!;
    const jump = moves.progress === 'moved' ? 'seek' : 'start';
    const cause = playhead.time > limit + OVERSHOOT_SECONDS ? jump : 'settle';
    playback.pause();
    playhead.countAsAt(Math.min(limit, playback.duration), true);
    moves.make(limit, cause);
    this.pause();
  }

  /** To be called when the media has gone. */
  reset(): void {
    this.#changeSpeed(0);
    this.isStarved = false;
    this.waiting = this.holds.isWaiting;
    this.stopSequence.isDue = false;
    this.#moves.setProgress('untouched');
    this.changes.advance();
    this.#halts.advance();
    this.#enter('stopped');
  }

  /** For media that was paused when it failed, and has been opened again. */
  restorePause(): void {
    if (this.state === 'stopped') this.#enter('paused');
  }

  get #media(): Media | undefined {
    return this.#owner.media;
  }

  /** Unlocks the `<video>` and Web Audio within the user gesture, for whichever backend needs them later. */
  #gainRightToPlay(): void {
    if (this.state === 'playing') return;
    if (!isTag(this.#media?.playback.picture, 'video')) this.#elements.unlockVideo();
    this.#elements.unlockAudio();
  }

  #playRefused(reason: unknown): void {
    if ((reason as Error | undefined)?.name !== 'NotAllowedError') return void this.#owner.load?.recover(reason);
    this.pause();
    const message = 'The browser wants a click or a key press before it plays.';
    this.#events.fire(new MediaWarningEvent('not-allowed', message));
  }

  #changeSpeed(speed: number): void {
    if (speed === this.speed) return;
    if (!speed) this.#owner.timing.endTrickPlay();
    this.speed = speed;
    this.#events.queue('ratechange');
  }

  #followHolds(): void {
    const { isHeld } = this.holds;
    const wasHeld = this.#wasHeld;
    this.#wasHeld = isHeld;
    if (isHeld !== wasHeld) this.#events.queueEvent(new PropertyChangeEvent('held'), 'held');
    if (isHeld && !wasHeld && this.state === 'playing') {
      this.#rest();
      this.#media?.playback.pause();
    }
    this.setStarved(this.isStarved);
    if (wasHeld && !isHeld) this.goOn();
  }

  /** When pausing at an exact point, seeks to its time first, so that `pause` handlers see that position. */
  #rest(): void {
    const { playback, playhead } = this.#media ?? {};
    if (!playhead?.isPinned) return;
    playback!.pause();
    this.#moves.make(playhead.time, 'settle');
  }

  /** Pauses the backend, and cancels a pending `play()` or autoplay. */
  #halt(leavesBackend = false): void {
    this.#halts.advance();
    this.#owner.load?.intend('none');
    if (leavesBackend) this.#hasRun = false;
    else this.#pauseBackend();
    this.#changeSpeed(0);
    if (this.state !== 'playing') this.#announce();
  }

  #pauseBackend(): void {
    this.#hasRun = false;
    this.#media?.playback.pause();
  }

  /** Changes state and fires its events. Returns false if the state was the same, or a handler changed it again. */
  #enter(state: MediaState, event?: Event): boolean {
    const isNew = state !== this.state;
    // A hook may have restarted the backend since `#halt()`.
    if (state !== 'playing' && this.#hasRun) this.#pauseBackend();
    this.state = state;
    if (isNew) this.changes.advance();
    const isUnchanged = this.changes.mark();
    this.#announce();
    if (isNew && isUnchanged()) this.#events.fire(new MediaStateChangedEvent(state));
    if (isNew && event && isUnchanged()) this.#events.fire(event);
    return isNew && isUnchanged();
  }

  /** To be called when `paused` may have changed. */
  #announce(): void {
    const { paused } = this;
    const [wasPaused, hasData] = [this.#wasPaused, this.#media && !this.waiting];
    this.#wasPaused = paused;
    if (paused && !wasPaused) this.#events.queue('timeupdate', 'pause');
    if (wasPaused && !paused) this.#events.queue('play', ...(hasData ? [] : ['waiting']));
    this.#owner.changed();
  }
}
