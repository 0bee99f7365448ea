import type { Source } from '../io/source.js';
import type { Break } from '../util/break.js';
import type { Clock } from '../util/clock.js';
import { isTag } from '../util/dom.js';
import type { MediaCtrlError } from '../util/errors.js';
import type { Media, Opened } from './attempt.js';
import type { Fact } from './backend.js';
import { Dispatcher } from './dispatcher.js';
import { MediaErrorEvent, MediaLoadedEvent, MediaWarningEvent, type MediaState, type WarningKind } from './events.js';
import type { Move } from './extension.js';
import { Extensions } from './extensions.js';
import { Load, type LoadListener } from './load.js';
import type { MediaElements } from './media-elements.js';
import { Moves } from './moves.js';
import { Output } from './output.js';
import { followReports } from './reports.js';
import type { LoadRequest } from './selection.js';
import { arrivals, StallWatch } from './stall-watch.js';
import { StartTime } from './start-time.js';
import type { TransportHost } from './stop-sequence.js';
import { Timing } from './timing.js';
import { Transport } from './transport.js';

/** Where the player's settings come from and its events go. */
export interface PlayerHost extends Element, TransportHost {
  readonly autoplay: boolean;
  readonly stopPosition: number | null;
  readonly _wording: { readonly labels: Readonly<Record<string, string | undefined>> };
  /** Called when a backend first reports breaks. */
  _playBreaks(): void;
}

/** Tells the viewer that the video or the audio cannot be played. */
export interface Notice {
  readonly kind: 'missing-video' | 'missing-audio';
  readonly message: string;
}

/** The playback state at the time of a failure. */
interface Failure {
  readonly time?: number;
  readonly state?: MediaState;
  readonly wasPlaying: boolean;
  readonly wasLive: boolean;
}

/** New media, the same media again, or the same media from another URL, which fires no second `media-loaded`. */
export type LoadKind = 'new' | 'reload' | 'switch';

const FACT_EVENTS: Record<Fact, string> = {
  time: 'timeupdate',
  duration: 'durationchange',
  size: 'resize',
  buffered: 'progress',
  choices: 'choiceschange',
};
const LOADED_EVENTS = ['durationchange', 'resize', 'loadedmetadata', 'loadeddata', 'canplay', 'canplaythrough'];

/** Runs a player's loads, of which the newest wins, and owns its other parts. */
export class Player {
  readonly host: PlayerHost;
  readonly clock: Clock;
  readonly events: Dispatcher;
  readonly extensions: Extensions;
  readonly moves: Moves;
  readonly transport: Transport;
  readonly startTime: StartTime;
  readonly timing: Timing = new Timing(this);
  readonly output = new Output((type) => {
    this.events.queue(type);
    if (type === 'ratechange') this.#tellOfChange();
  });
  /** The newest load, unless it failed. */
  load?: Load;
  error: MediaCtrlError | null = null;
  notice?: Notice;
  failure?: Failure;
  /** The breaks that the media lists. Undefined until a backend first reports any. */
  breaks?: readonly Break[];

  readonly #elements: MediaElements;
  readonly #updateView: () => void;
  readonly #stallWatch: StallWatch;
  /** The media, while the `startTime` hooks are running for it. */
  #opening?: Opened;
  #firstSource?: Source;
  /** The failure that the current load recovers from by switching source. */
  #mended?: Failure;
  /** The ranges of the last load, until `emptied` fires. */
  #lastPlayed?: TimeRanges;
  #isUnloading = false;

  /** `updateView` runs before the events of a change, so that the view is current when they fire. */
  constructor(host: PlayerHost, elements: MediaElements, clock: Clock, updateView: () => void) {
    this.host = host;
    this.clock = clock;
    this.#elements = elements;
    this.#updateView = updateView;
    this.#stallWatch = new StallWatch(host, clock);
    this.events = new Dispatcher(host);
    this.extensions = new Extensions(this.events, clock);
    this.moves = new Moves(this, this.extensions, this.events);
    this.transport = new Transport(this, host, this.moves, this.events, elements);
    this.startTime = new StartTime(host, this.extensions, this.moves);
  }

  get media(): Media | undefined {
    return this.load?.media;
  }

  /** The media, also while its start time is being found. */
  get opened(): Opened | undefined {
    return this.media ?? this.#opening;
  }

  /** The source as first opened, before any switch. */
  get source(): Source | undefined {
    return this.#firstSource ?? this.#opening?.source;
  }

  get state(): MediaState {
    return this.transport.state;
  }

  get paused(): boolean {
    return this.transport.paused;
  }

  /** The position in seconds. Without media it is where the page has asked to be, or where playback failed. */
  get time(): number {
    return this.media?.playhead.time ?? this.startTime.earlyTime ?? this.failure?.time ?? 0;
  }

  /** Whether the load, a seek or playback is waiting for data. */
  get isBusy(): boolean {
    if (!this.media) return !!this.load?.hasStarted;
    return this.media.playhead.seeking || (this.transport.waiting && !this.paused);
  }

  get played(): TimeRanges {
    this.moves.notePlayed();
    return this.#lastPlayed ?? this.moves.played.ranges;
  }

  /** Unloads, and creates the next load without starting it. Only a `new` load discards a pending early seek. */
  prepare(describe: (() => LoadRequest) | undefined, kind: LoadKind): Load | undefined {
    this.#tellOfUnloading();
    if (this.load && kind === 'new') this.startTime.restore();
    if (kind === 'new') this.#firstSource = undefined;
    this.#mended = kind === 'switch' ? (this.failure ?? this.#mended) : undefined;
    if (kind !== 'switch') this.#clearPlayed(kind);
    if (this.load?.hasStarted || this.error) this.events.queue('emptied');
    const load = describe && new Load(describe, this.#listen());
    this.failure = undefined;
    this.#reset(load, null);
    return load;
  }

  start(load = this.load): Promise<boolean> {
    if (!load || load !== this.load) return Promise.resolve(false);
    load.outcome ??= this.#open(load);
    return load.outcome;
  }

  /** Starts autoplay, or resumes after the browser paused a `<video>` that left the document. */
  playIfWanted(): void {
    if (this.state === 'playing') this.transport.goOn();
    else if (this.media && this.host.autoplay && this.load?.intent === 'autoplay') void this.transport.play();
  }

  /** To be called when the host's start or stop position has changed. */
  positionsChanged(): void {
    const { progress } = this.moves;
    if (progress === 'untouched') this.#goToFirstTime();
    else if (progress !== 'moved') this.transport.rewind();
    this.update();
  }

  /** To be called when the points, the limit or the extensions may have changed. */
  update(): void {
    const { load, media } = this;
    this.timing.update();
    // If the timer ran late, fire the points before the limit first.
    if (this.time > this.moves.playbackLimit) this.timing.check();
    this.extensions.tell('changed');
    this.transport.enforceLimit();
    if (load && media && this.extensions.hasNewStartTime) {
      void this.startTime.askHooks(load).then((isNew) => isNew && this.#goToFirstTime());
    }
  }

  warn(kind: WarningKind, message: string): void {
    if (kind === 'missing-video' || kind === 'missing-audio') this.notice = { kind, message };
    this.events.fire(new MediaWarningEvent(kind, message));
  }

  factChanged(fact: Fact): void {
    if (fact === 'time') this.load?.notePlaying();
    if (fact !== 'choices') this.#watchForStall();
    if (!this.media) return;
    if (fact === 'size') this.changed();
    if (fact === 'time') this.moves.notePlayed();
    this.events.queue(FACT_EVENTS[fact]);
    if (fact === 'duration') this.update();
    this.timing.check();
  }

  moving(move: Move, playedTo?: number): void {
    this.transport.stopSequence.noteMove(move.cause);
    this.timing.noteMove(move, playedTo);
  }

  changed(): void {
    this.moves.notePlayed();
    this.#updateView();
    this.#watchForStall();
    this.#tellOfChange();
  }

  #tellOfChange(): void {
    this.timing.schedule();
    this.extensions.tell('changed');
  }

  #goToFirstTime(): void {
    const { media, moves } = this;
    if (media && moves.progress === 'untouched') moves.seek(this.startTime.firstTime(media.source), 'start');
  }

  #tellOfUnloading(): void {
    if (!this.media || this.#isUnloading) return;
    this.#isUnloading = true;
    this.extensions.tell('unloading');
    this.#isUnloading = false;
  }

  /** Clears `played`, but keeps returning the old ranges to synchronous events until `emptied`. */
  #clearPlayed(kind: LoadKind): void {
    this.#lastPlayed = this.played;
    this.events.defer(() => (this.#lastPlayed = undefined));
    this.moves.played.clear({ keepsFurthest: kind !== 'new' });
  }

  #reset(load: Load | undefined, error: MediaCtrlError | null): void {
    this.load?.abort();
    this.timing.endTrickPlay();
    this.#elements.unfreezeFrame();
    if (!load) this.#elements.closeFloatingWindow();
    this.load = load;
    this.error = error;
    this.notice = undefined;
    this.breaks &&= [];
    this.#opening = undefined;
    this.moves.played.interrupt();
    this.startTime.reset();
    this.output.connect();
    if (load && !this.#mended) this.output.setRate(this.output.defaultRate ?? this.output.rate);
    this.transport.reset();
  }

  async #open(load: Load): Promise<boolean> {
    const { events, moves, startTime, transport } = this;
    events.queue('loadstart');
    queueMicrotask(() => this.changed());
    if (events.backPressure) await events.backPressure;
    if (this.extensions.loadingSources) await this.extensions.loadingSources;
    const media = load.signal.aborted ? undefined : await load.open((opened) => this.#openingTime(load, opened));
    if (!media || load !== this.load) return false;
    load.media = media;
    this.#firstSource ??= media.source;
    arrivals.advance();
    const { picture, width, isUnderWay } = media.playback;
    if (!isTag(picture, 'video') || !width) this.#elements.closeFloatingWindow();
    const hasSoughtEarly = startTime.earlyTime !== undefined;
    startTime.restore();
    if (hasSoughtEarly) events.queue('seeking', 'timeupdate', 'seeked');
    if (hasSoughtEarly || isUnderWay || load.timeOfElement) moves.setProgress('moved');
    const playHasWaited = load.intent === 'play';
    this.timing.jumpedTo(this.time, moves.progress !== 'moved');
    this.update();
    this.changed();
    for (const type of LOADED_EVENTS) if (load === this.load) events.fire(new Event(type));
    if (load !== this.load) return false;

    const stateBefore = this.#mended?.state;
    this.#mended = undefined;
    if (!stateBefore) events.fire(new MediaLoadedEvent());
    if (load !== this.load) return true;
    // If a handler has started playback, the pending `play()` still needs its result.
    if (load.intent === 'play' || (playHasWaited && this.state === 'playing')) load.played = transport.startPlaying();
    else if (stateBefore === 'paused') transport.restorePause();
    else if (this.host.isConnected && !stateBefore) this.playIfWanted();
    return true;
  }

  async #openingTime(load: Load, opened: Opened): Promise<number | undefined> {
    await this.extensions.loading;
    await this.timing.prepare(opened.source);
    if (load.signal.aborted) return undefined;
    this.#opening = opened;
    await this.startTime.askHooks(load);
    if (this.#opening !== opened) return undefined;
    const time = this.startTime.openingTime(load, opened);
    this.#opening = undefined;
    return time;
  }

  #fail(error: MediaCtrlError): void {
    const { load, media } = this;
    this.#tellOfUnloading();
    if (load !== this.load) return;
    const time = media?.playhead.time ?? this.startTime.earlyTime;
    const state = media ? this.state : this.#mended?.state;
    this.failure = { time, state, wasPlaying: !this.paused, wasLive: media?.playback.duration === Infinity };
    this.startTime.restore();
    this.#reset(undefined, error);
    this.events.fire(new Event('error'));
    this.events.fire(new MediaErrorEvent(error));
  }

  /** Only the newest load reports: the others have been aborted. */
  #listen(): LoadListener {
    return {
      ...followReports(this, this.#elements),
      scheduled: (breaks): void => {
        const isFirst = !this.breaks;
        this.breaks = breaks;
        if (isFirst) this.host._playBreaks();
        this.update();
      },
      reopen: (): void => {
        this.notice = undefined;
        void this.load?.reopen();
      },
      gaveUp: (error) => this.#fail(error),
    };
  }

  #watchForStall(): void {
    const { load, media, paused } = this;
    // Repeated reconnects count as a stall, even if each one delivers some data.
    const lacksData = !paused && (this.transport.isStarved || load?.isReconnecting);
    const isWaiting = media ? media.playhead.seeking || lacksData : load?.hasStarted;
    const isWatched = media?.signal.aborted || (isWaiting && !media?.playback.keepsPatience);
    if (load && isWatched) this.#stallWatch.watch(load, !load.isReconnecting);
    else this.#stallWatch.cancel();
  }
}
