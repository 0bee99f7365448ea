import type { Media } from './attempt.js';
import type { Fact, Playback } from './backend.js';
import type { MediaElements } from './media-elements.js';
import { MediaCtrlError, messageOf } from '../util/errors.js';
import {
  MediaErrorEvent,
  MediaFinishedEvent,
  MediaLoadedEvent,
  MediaLockedEvent,
  MediaSeekEvent,
  MediaPauseEvent,
  MediaPlayEvent,
  MediaStateChangedEvent,
  MediaStopEvent,
  MediaWarningEvent,
  type MediaState,
  type StopReason,
  type WarningKind,
} from './events.js';
import type { Step } from './frames.js';
import { Load, type LoadListener } from './load.js';
import { MAX_RATE, Output } from './output.js';
import { PlayedRanges } from './played-ranges.js';
import type { Playhead } from './playhead.js';
import { needsStops, startTimeOf, type Positions, type Progress } from './positions.js';
import { Revision } from '../util/revision.js';
import type { LoadRequest } from './selection.js';
import { arrivals, StallWatch } from './stall-watch.js';
import { StandardEvents } from './standard-events.js';
import type { GroupLink, ShuttleLink } from './links.js';
import type { Stops } from './stops.js';
import { once } from '../util/once.js';
import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';
import { hasTimeFragment, type Source } from '../io/source.js';
import { isTag } from '../util/dom.js';

/** Where the player's settings come from and its events go. */
export interface PlayerHost extends Element, Positions {
  readonly autoplay: boolean;
  readonly loop: boolean;
  readonly startTimecode: string;
}

/** Tells the viewer that half of the file is missing. */
export interface Notice {
  readonly kind: 'missing-video' | 'missing-audio';
  readonly message: string;
}

const FACT_EVENTS: Record<Fact, string> = {
  time: 'timeupdate',
  duration: 'durationchange',
  size: 'resize',
  buffered: 'progress',
  choices: 'choiceschange',
};
const LOADED_EVENTS = ['durationchange', 'resize', 'loadedmetadata', 'loadeddata', 'canplay', 'canplaythrough'];

/**
 * The one state machine: states, the order of events, the veto, rewind, loop, and "the newest load wins".
 * Any handler may call back in, so after each dispatch the code checks that it has not been overtaken.
 */
export class Player {
  state: MediaState = 'stopped';
  progress: Progress = 'untouched';
  /** The newest load, unless it failed. */
  load?: Load;
  error: MediaCtrlError | null = null;
  notice?: Notice;
  /** The backend has run out of data. */
  isStarved = false;
  /** It is starved, or its group holds it. */
  waiting = false;
  /** As asked for, or 0. */
  shuttleSpeed = 0;
  shuttle?: ShuttleLink;
  group?: GroupLink;
  stops?: Stops;
  /** Where the page asked to be before there was anything to seek in. */
  earlyTime?: number;
  /** How playback stood when it failed. */
  failure?: { readonly time?: number; readonly wasPlaying: boolean; readonly wasLive: boolean };
  /** The ends of the cues that have `pauseOnExit`. */
  cueEnds: readonly number[] = [];
  readonly output = new Output((type) => this.#events.queue(type));

  readonly #host: PlayerHost;
  readonly #elements: MediaElements;
  readonly #updateView: () => void;
  readonly #events: StandardEvents;
  readonly #stallWatch: StallWatch;
  /** Advances with each change of state and of load. */
  readonly #changes = new Revision();
  /** Advances with each call that withdraws a `play()` which a backend has not yet answered. */
  readonly #halts = new Revision();
  #played = new PlayedRanges();
  /** The furthest point of this source that has been played or resumed. */
  #furthest = 0;
  /** The position before a move that came from outside. */
  #lastTime = 0;
  /** Tells whether playback, and no seek, has brought the position to where it is. */
  #wasPlayed?: () => boolean;
  #isAskingToSeek = false;
  #isTellingOfLock = false;
  readonly #loadStops = once(async () => {
    this.stops = new (await import('./stops.js')).Stops(this.#host, this);
  });

  /** `updateView` runs before the events of a change, so that the view is current when they fire. */
  constructor(host: PlayerHost, elements: MediaElements, updateView: () => void) {
    this.#host = host;
    this.#elements = elements;
    this.#updateView = updateView;
    this.#events = new StandardEvents(host);
    this.#stallWatch = new StallWatch(host);
  }

  get media(): Media | undefined {
    return this.load?.media;
  }

  /** The position in seconds. Without media it is where the page has asked to be, or where playback failed. */
  get time(): number {
    return this.media?.playhead.time ?? this.earlyTime ?? this.failure?.time ?? 0;
  }

  /** As on `<video>`, a `play()` that waits for the load already counts. */
  get paused(): boolean {
    return this.state !== 'playing' && this.load?.intent !== 'play';
  }

  /** Whether something that was asked for waits for data: the load, a seek, or playback. */
  get isBusy(): boolean {
    if (!this.media) return !!this.load?.hasStarted;
    return this.media.playhead.seeking || (this.waiting && !this.paused);
  }

  /** Where the lock is, in seconds. */
  get limit(): number {
    const { lockedFrom } = this.#host;
    if (lockedFrom !== 'played') return (lockedFrom ?? Infinity) / 1000;
    this.notePlayed();
    return Math.max(this.#furthest, startTimeOf(this.#host));
  }

  get played(): TimeRanges {
    this.notePlayed();
    return this.#played.ranges;
  }

  /** Unloads, and makes ready to load what `describe` will tell. A reload keeps an early seek. */
  prepare(describe: (() => LoadRequest) | undefined, { isReload }: { isReload: boolean }): Load | undefined {
    if (this.load && !isReload) this.earlyTime = undefined;
    if (!isReload) this.#furthest = 0;
    this.#wasPlayed = undefined;
    if (this.load?.hasStarted || this.error) this.#events.queue('emptied');
    const load = describe && new Load(describe, this.#listen());
    this.failure = undefined;
    this.#played = new PlayedRanges();
    this.#reset(load, null);
    return load;
  }

  start(load = this.load): Promise<boolean> {
    if (!load || load !== this.load) return Promise.resolve(false);
    load.outcome ??= this.#open(load);
    return load.outcome;
  }

  /** Plays if `autoplay` has a say, or goes on after the browser paused a `<video>` that left the document. */
  resume(): void {
    if (this.state === 'playing') void this.#run();
    else if (this.media && this.#host.autoplay && this.load?.intent === 'autoplay') void this.play();
  }

  play(): Promise<boolean> {
    this.endShuttle();
    return this.startPlaying();
  }

  /** As `play()`, but a shuttle goes on. */
  async startPlaying(): Promise<boolean> {
    const { load, media } = this;
    if (!load) return false;
    if (this.state !== 'playing') this.#gainRightToPlay();
    if (!media) {
      load.intent = 'play';
      this.#announce();
      return (await this.start()) && (load.played ?? false);
    }
    load.intent = 'none';
    if (this.state === 'playing') return true;
    if (this.#isAtLock) {
      this.#halt();
      this.tellOfLock();
      return false;
    }

    const isStillWanted = this.#halts.mark();
    // The clock may have moved on by the time the state has changed.
    if (!media.playhead.seeking) this.#played.advance(this.time, true);
    const answer = this.#begin(media);
    // Awaited only if need be: as on `<video>`, `paused` is false when `play()` returns.
    const isRunning = typeof answer === 'boolean' ? answer : await answer;
    if (!isRunning || !isStillWanted()) {
      this.#announce();
      return false;
    }
    this.enterPlaying();
    return true;
  }

  /** The change of state alone, for a backend that is not to be started. */
  enterPlaying(): void {
    this.progress = 'moved';
    if (this.#enter('playing', new MediaPlayEvent()) && !this.waiting) this.#events.queue('playing');
  }

  async setShuttle(speed: number): Promise<boolean> {
    if (!speed || !this.load) return speed === 0 && this.pause();
    if (!(Math.abs(speed) <= MAX_RATE)) return false;
    if (this.state !== 'playing') this.#gainRightToPlay();
    this.shuttleSpeed = +speed;
    this.#events.queue('ratechange');
    try {
      return await (await import('./shuttle.js')).startShuttle(this, this.#host);
    } catch (error) {
      this.endShuttle();
      this.warn('not-readable', messageOf(error));
      return false;
    }
  }

  endShuttle(): void {
    if (!this.shuttleSpeed) return;
    this.shuttleSpeed = 0;
    this.#events.queue('ratechange');
    this.shuttle?.end();
  }

  pause(): boolean {
    const hasMedia = !!this.media;
    this.#halt();
    if (this.state === 'playing') this.#enter('paused', new MediaPauseEvent());
    return hasMedia;
  }

  stop(): boolean {
    this.earlyTime = undefined;
    this.#halt();
    if (!this.media) return false;
    const { playback, playhead } = this.media;
    if (this.progress === 'moved') this.progress = 'rewound';
    // The rewind may have to wait for another seek, and a `play()` may come meanwhile.
    this.#rewind(playhead, undefined, () => this.progress === 'moved' || playback.hangUp?.());
    this.#enter('stopped', new MediaStopEvent('manual'));
    return true;
  }

  /** Returns the clamped target in seconds, or nothing if there is no media to seek in or the page has vetoed it. */
  seek(time: number, from = this.time): number | undefined {
    const { media } = this;
    if (!media?.playhead.canSeek) return;
    const wanted = media.playhead.clamp(time);
    const target = Math.min(wanted, this.limit);
    if (!isFinite(target)) return;
    const hasNotSought = media.playhead.seeks.mark();
    if (!this.#askToSeek(from, target) || media !== this.media) return;
    // A seek that a handler has made is the newer.
    if (!hasNotSought()) return this.time;
    this.progress = 'moved';
    media.playhead.seek(target);
    if (wanted > target && this.#isAtLock) this.pause();
    if (wanted > target) this.tellOfLock();
    return target;
  }

  /** Seeks, or else keeps the position for when the media is there. */
  setTime(time: number): void {
    if (!isFinite(time)) return;
    if (this.media) this.seek(time);
    else this.earlyTime = Math.max(0, time);
  }

  async step(frames: number): Promise<boolean> {
    const canStep = this.media?.playhead.canStep && Number.isInteger(frames);
    return !!canStep && this.#step({ by: frames });
  }

  async stepTo(target: number | string): Promise<boolean> {
    const canStep = this.media?.playback.frames && (typeof target === 'string' || Number.isInteger(target));
    return !!canStep && this.#step({ to: target, startTimecode: this.#host.startTimecode });
  }

  /** To be called when the host's start or stop position has changed. */
  positionsChanged(): void {
    const { media, progress } = this;
    if (media && progress === 'untouched') this.#rewind(media.playhead, this.#firstTime(media.source, media.playback));
    else if (media && progress !== 'moved') this.#rewind(media.playhead);
    this.stopsChanged();
  }

  /** To be called when the markers, the lock or `cueEnds` have changed. */
  stopsChanged(): void {
    const { time, media } = this;
    if (this.stops) return this.stops.update();
    if (!needsStops(this.#host) && !this.cueEnds.length) return;
    const hasNotSought = media?.playhead.seeks.mark();
    this.#loadStops().then(
      () => this.#startStops(media === this.media && hasNotSought?.() ? time : this.time),
      (error: unknown) => this.warn('not-readable', messageOf(error)),
    );
  }

  tellOfLock(): void {
    // A handler that plays or seeks runs into the same lock.
    if (this.#isTellingOfLock) return;
    this.#isTellingOfLock = true;
    this.#host.dispatchEvent(new MediaLockedEvent());
    this.#isTellingOfLock = false;
  }

  warn(kind: WarningKind, message: string): void {
    if (kind === 'missing-video' || kind === 'missing-audio') this.notice = { kind, message };
    this.#host.dispatchEvent(new MediaWarningEvent(kind, message));
  }

  /** Playback cannot go on from here. */
  get #isAtLock(): boolean {
    const isFixed = this.#host.lockedFrom !== 'played' && !this.media?.playhead.atEnd;
    return isFixed && this.time > this.limit - END_TOLERANCE_SECONDS;
  }

  #startStops(time: number): void {
    this.stops?.jumpedTo(time, this.progress !== 'moved');
    this.stops?.update(time);
  }

  #firstTime(source: Source, playback: Playback): number {
    const resumed = this.stops?.resumedTime(source, playback);
    this.#furthest = Math.max(this.#furthest, resumed ?? 0);
    return this.stops?.firstTime(source, resumed) ?? startTimeOf(this.#host);
  }

  /** Where media that has just been opened is to be. Nothing, if it is to stay where it is. */
  async #openingTime(load: Load, source: Source, playback: Playback): Promise<number | undefined> {
    if (needsStops(this.#host) || hasTimeFragment(source.address)) await this.#loadStops();
    const first = this.#firstTime(source, playback);
    const time = this.earlyTime ?? (playback.isUnderWay ? undefined : load.timeOfElement || first);
    return time && Math.min(time, this.limit);
  }

  #askToSeek(from: number, to: number): boolean {
    if (this.#isAskingToSeek) return true;
    this.#isAskingToSeek = true;
    const isAllowed = this.#host.dispatchEvent(new MediaSeekEvent(Math.round(from * 1000), Math.round(to * 1000)));
    this.#isAskingToSeek = false;
    return isAllowed;
  }

  #mayStepTo(time: number): boolean {
    if (time <= this.limit) return this.#askToSeek(this.time, time);
    this.tellOfLock();
    return false;
  }

  /** The backend is paused, although the state may be `playing`. */
  get #isHeld(): boolean {
    return !!(this.media?.playhead.clock ?? this.group?.isHeld);
  }

  get #isVideoInUse(): boolean {
    return isTag(this.media?.playback.picture, 'video');
  }

  #reset(load: Load | undefined, error: MediaCtrlError | null): void {
    this.load?.abort();
    this.endShuttle();
    if (!load) this.#elements.closeFloatingWindow();
    this.load = load;
    this.error = error;
    this.notice = undefined;
    this.waiting = false;
    this.isStarved = false;
    this.progress = 'untouched';
    this.output.connect();
    if (load) this.output.setRate(this.output.defaultRate ?? this.output.rate);
    this.#changes.advance();
    this.#halts.advance();
    this.#enter('stopped');
  }

  async #open(load: Load): Promise<boolean> {
    this.#events.queue('loadstart');
    queueMicrotask(() => this.#changed());
    const media = await load.open((source, playback) => this.#openingTime(load, source, playback));
    if (!media || load !== this.load) return false;
    load.media = media;
    arrivals.advance();
    if (!this.#isVideoInUse || !media.playback.width) this.#elements.closeFloatingWindow();
    if (this.earlyTime !== undefined) {
      this.earlyTime = undefined;
      this.progress = 'moved';
      this.#events.queue('seeking', 'timeupdate', 'seeked');
    }
    if (media.playback.isUnderWay || load.timeOfElement) this.progress = 'moved';
    this.#startStops(this.time);
    this.#changed();
    for (const type of LOADED_EVENTS) {
      this.#host.dispatchEvent(new Event(type));
      if (load !== this.load) return false;
    }

    const playHasWaited = load.intent === 'play';
    this.#host.dispatchEvent(new MediaLoadedEvent());
    if (load !== this.load) return true;
    // If a handler of that event has started playback, the `play()` that waited still needs its answer.
    const wasStartedByHandler = playHasWaited && this.state === 'playing';
    if (load.intent === 'play' || wasStartedByHandler) load.played = this.play();
    else if (this.#host.isConnected) this.resume();
    return true;
  }

  #fail(error: MediaCtrlError): void {
    const time = this.media?.playhead.time ?? this.earlyTime;
    this.failure = { time, wasPlaying: !this.paused, wasLive: this.media?.playback.duration === Infinity };
    this.earlyTime = undefined;
    this.#reset(undefined, error);
    this.#host.dispatchEvent(new Event('error'));
    this.#host.dispatchEvent(new MediaErrorEvent(error));
  }

  /** Only the newest load reports: the others have been aborted. */
  #listen(): LoadListener {
    return {
      changed: (fact) => this.factChanged(fact),
      waiting: (waiting) => this.setWaiting(waiting),
      toggled: (playing) => this.#follow(playing),
      adjusted: (settings) => this.media && this.output.follow(settings),
      moved: (time) => this.#followSeek(time),
      ended: () => this.#reachEnd(),
      failed: (error) => void this.load?.recover(error),
      reopen: (): void => {
        this.notice = undefined;
        void this.load?.reopen();
      },
      warn: (kind, message) => this.warn(kind, message),
      seeking: () => this.#seekBegan(),
      seeked: (wasAnnounced) => (wasAnnounced ? this.#seekLanded() : this.#changed()),
      mayStepTo: (time) => this.#mayStepTo(time),
      gaveUp: (error) => this.#fail(error),
      opened: (playback) => this.output.connect(playback),
      replaced: (): void => {
        this.setWaiting(false);
        this.#seekLanded();
        this.factChanged('choices');
      },
    };
  }

  factChanged(fact: Fact): void {
    if (fact === 'time') this.load?.notePlaying();
    if (fact !== 'choices') this.#watchForStall();
    if (!this.media) return;
    if (fact === 'size') this.#changed();
    if (fact === 'time') this.notePlayed();
    this.#events.queue(FACT_EVENTS[fact]);
    if (fact === 'duration') this.stops?.update();
    this.stops?.check();
  }

  setWaiting(isStarved: boolean): void {
    if (!this.media) return;
    this.isStarved = isStarved && !this.media.playhead.clock;
    const waiting = this.isStarved || !!this.group?.isHeld;
    if (waiting === this.waiting) return this.group?.changed();
    this.waiting = waiting;
    if (!waiting) this.#events.queue('canplay');
    if (this.state === 'playing') this.#events.queue(waiting ? 'waiting' : 'playing');
    this.#changed();
  }

  /** Something outside the player has paused or resumed the backend. */
  #follow(playing: boolean): void {
    if (!this.media || this.#isHeld || playing === (this.state === 'playing')) return;
    if (playing) void this.play();
    // The browser pauses a `<video>` that leaves the document, which may be only a move.
    else if (this.#host.isConnected) this.pause();
  }

  /** Something outside the player has sought. In the middle of a rewind, that may be an engine that finds its start. */
  #followSeek(time: number): void {
    this.#played.interrupt();
    const { media } = this;
    const from = this.#lastTime;
    if (media?.playhead.seeking) media.playhead.seek(Math.min(time, this.limit));
    else if (this.seek(time, from) === undefined && media?.playhead.canSeek) media.playhead.seek(from);
  }

  #seekBegan(): void {
    this.stops?.jumpedTo(this.time);
    this.shuttle?.jumpedTo(this.time);
    this.#changed();
    this.#events.queue('seeking', 'timeupdate');
  }

  #seekLanded(): void {
    this.#changed();
    this.#events.queue('timeupdate', 'seeked');
    if (this.time > this.limit) this.stops?.update();
    if (this.media?.playhead.atEnd) this.#reachEnd();
    // A backend that has met the end rests there until it is told to play.
    else if (this.state === 'playing') void this.#run();
  }

  /** For whichever backend this load, or a later one of a playlist, turns out to need. */
  #gainRightToPlay(): void {
    if (!this.#isVideoInUse) this.#elements.unlockVideo();
    this.#elements.unlockAudio();
  }

  async #step(step: Step): Promise<boolean> {
    const { media } = this;
    this.pause();
    // A handler of the pause may have loaded or played.
    if (this.media !== media || this.state === 'playing') return false;
    this.progress = 'moved';
    const hasArrived = await media!.playhead.step(step);
    if (this.group) await this.group.settled();
    return hasArrived;
  }

  /** Starts playback, from the start if it is at the end. A still has nothing to play. */
  #begin({ playback, playhead }: Media): boolean | Promise<boolean> {
    if (!playback.duration) return false;
    playhead.cancelSteps();
    if (playhead.atEnd) this.#rewind(playhead);
    playhead.overlay?.liftForPlay();
    return this.#run();
  }

  /** Tells the backend to play, and whether it does. */
  #run(): boolean | Promise<boolean> {
    // It is told when the seek has landed.
    if (this.#isHeld || this.media?.playhead.isLeavingEnd) return true;
    const isStillWanted = this.#halts.mark();
    const refused = (reason: unknown): false => {
      if (isStillWanted()) this.#playRefused(reason);
      return false;
    };
    try {
      const starting = this.media?.playback.play();
      return starting ? starting.then(() => true, refused) : true;
    } catch (reason) {
      return refused(reason);
    }
  }

  #playRefused(reason: unknown): void {
    if ((reason as Error | undefined)?.name === 'NotAllowedError') {
      this.pause();
      this.warn('not-allowed', 'The browser wants a click or a key press before it plays.');
    } else {
      void this.load?.recover(reason);
    }
  }

  /** Pauses the backend, and withdraws any wish to play. */
  #halt(): void {
    this.#halts.advance();
    if (this.load) this.load.intent = 'none';
    this.media?.playback.pause();
    this.endShuttle();
    if (this.state !== 'playing') this.#announce();
  }

  #rewind(playhead: Playhead, time = startTimeOf(this.#host), onBegun?: () => void): void {
    const start = playhead.clamp(Math.min(time, this.limit));
    playhead.cancelSteps();
    const isThere = !playhead.seeking && playhead.time === start;
    if (isThere) this.#events.queue('timeupdate');
    else playhead.seek(start, onBegun);
    this.stops?.jumpedTo(start, true);
    if (isThere) onBegun?.();
  }

  #reachEnd(): void {
    const { media } = this;
    // A late timer may have left a stop or a marker near the end.
    this.stops?.check();
    if (this.state !== 'playing' || media !== this.media || media?.playhead.seeking || this.shuttleSpeed < 0) return;
    if (media?.isCutShort) return this.load?.giveUp(new MediaCtrlError('decode', 'The file is cut short.'));
    if (this.group?.holdsAtEnd()) return;
    this.endShuttle();
    this.offerStop('end');
  }

  /** The stop sequence. */
  offerStop(reason: StopReason): void {
    if (!this.media) return;
    const { playback, playhead } = this.media;
    const hasNotSought = playhead.seeks.mark();
    const isUnchanged = this.#changes.mark();
    const isVetoed = !this.#host.dispatchEvent(new MediaStopEvent(reason));
    // A handler that loaded, stopped or played anew has settled the matter. Pausing alone is no veto.
    if (!isUnchanged() && this.state !== 'paused') return;

    if (isVetoed) {
      const restsAtEnd = reason === 'end' && (hasNotSought() || playhead.atEnd);
      if (restsAtEnd) this.pause();
    } else if (this.#host.loop && playhead.clamp(startTimeOf(this.#host)) < playback.duration) {
      this.#rewind(playhead);
    } else {
      this.finish(playhead);
    }
  }

  finish(playhead: Playhead): void {
    this.#halt();
    this.#rewind(playhead);
    this.progress = 'finished';
    if (this.#enter('stopped', new MediaFinishedEvent())) this.#events.queue('ended');
  }

  /** Changes state and fires its events. Tells whether it did, with no handler changing the state again. */
  #enter(state: MediaState, event?: Event): boolean {
    const isNew = state !== this.state;
    this.state = state;
    this.#announce();
    if (!isNew) return false;
    this.#changes.advance();
    const isUnchanged = this.#changes.mark();
    this.#host.dispatchEvent(new MediaStateChangedEvent(state));
    if (event && isUnchanged()) this.#host.dispatchEvent(event);
    return isUnchanged();
  }

  /** To be called when `paused` may have changed. */
  #announce(): void {
    this.#changed();
    this.#events.announce({ paused: this.paused, hasData: !!this.media && !this.waiting });
  }

  notePlayed(): void {
    const { media } = this;
    // A `<video>` that something else has moved is there before it has said so.
    if (!media || (!media.playhead.seeking && (media.playback.picture as HTMLVideoElement | undefined)?.seeking))
      return;
    const { shownTime, seeking, time } = media.playhead;
    const isRunning = this.state === 'playing' && !seeking && !media.playhead.clock;
    this.#played.advance(seeking ? shownTime : time, isRunning);
    this.#lastTime = time;
    // A `<video>` comes to rest a moment after its pause.
    if (isRunning || (this.#wasPlayed?.() && !seeking)) this.#furthest = Math.max(this.#furthest, time);
    if (isRunning) this.#wasPlayed = media.playhead.seeks.mark();
  }

  #changed(): void {
    this.notePlayed();
    this.#updateView();
    this.#watchForStall();
    this.stops?.schedule();
    this.group?.changed();
  }

  #watchForStall(): void {
    const { load, media } = this;
    // Media that is opened again and again has not recovered, whatever data that brings.
    const isWaiting = this.isBusy || (load?.isReconnecting && !this.paused);
    const isWatched = media?.signal.aborted || (isWaiting && !media?.playback.keepsPatience);
    if (load && isWatched) this.#stallWatch.watch(load, !load.isReconnecting);
    else this.#stallWatch.cancel();
  }
}
