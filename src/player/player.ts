import { toMediaCtrlError, type MediaCtrlError } from './errors.js';
import {
  MediaErrorEvent,
  MediaFinishedEvent,
  MediaLoadedEvent,
  MediaPauseEvent,
  MediaPlayEvent,
  MediaStateChangedEvent,
  MediaStopEvent,
  MediaWarningEvent,
  type MediaState,
  type StopReason,
  type WarningKind,
} from './events.js';
import { Load, type Media } from './load.js';
import { Output } from './output.js';
import type { PlayheadListener } from './playhead.js';
import type { LoadRequest } from './select.js';
import { noteArrival, StallWatch } from './stall-watch.js';
import { StopAlarm } from './stop-alarm.js';

/** Where the player's settings come from and its events go. Positions are in ms. */
export interface PlayerHost extends EventTarget {
  readonly autoplay: boolean;
  readonly loop: boolean;
  readonly startPosition: number;
  readonly stopPosition: number | null;
  readonly isConnected: boolean;
}

const FACT_EVENTS = {
  time: 'timeupdate',
  duration: 'durationchange',
  size: 'resize',
  buffered: 'progress',
  choices: 'choiceschange',
};

/**
 * The one state machine: states, the order of events, the veto, rewind, loop, and "the newest load wins".
 * Any handler may call back in, so after each dispatch the code checks that it has not been overtaken.
 */
export class Player {
  state: MediaState = 'stopped';
  /** The newest load, unless it failed. */
  load?: Load;
  media?: Media;
  error: MediaCtrlError | null = null;
  /** Tells the viewer that half of the file is missing. */
  notice?: string;
  ended = false;
  waiting = false;
  /** Neither played nor sought since it was loaded. */
  untouched = true;
  /** Where the page asked to be before there was anything to seek in. */
  earlyTime?: number;
  readonly output = new Output((event) => this.#queue(event));

  readonly #host: PlayerHost;
  readonly #onChange: () => void;
  readonly #alarm = new StopAlarm();
  readonly #stallWatch = new StallWatch();
  /** Counts changes of state and of load. */
  #turns = 0;
  /** Counts the calls that withdraw a `play()` which a backend has not yet answered. */
  #halts = 0;
  #toldPaused = true;
  /** Stopped at the start position, and so bound to follow it. */
  #rewound = true;

  /** `onChange` runs before the events of a change, so that the view is current when they fire. */
  constructor(host: PlayerHost, onChange: () => void) {
    this.#host = host;
    this.#onChange = (): void => {
      onChange();
      this.#watchForStall();
    };
  }

  /** As on `<video>`, a `play()` that waits for the load already counts. */
  get paused(): boolean {
    return this.state !== 'playing' && !this.load?.wantsPlay;
  }

  /** Unloads, and makes ready to load what `describe` will tell. `again` keeps an early seek. */
  prepare(describe?: () => LoadRequest, again?: boolean): Load | undefined {
    const previous = this.load;
    if (previous && !again) this.earlyTime = undefined;
    if (previous?.outcome || this.error) this.#queue('emptied');
    const load = describe && new Load(describe);
    this.#reset(load, null);
    return load;
  }

  start(load = this.load): Promise<boolean> {
    return load && load === this.load ? (load.outcome ??= this.#open(load)) : Promise.resolve(false);
  }

  /** Plays if `autoplay` has a say, or goes on after the browser paused a `<video>` that left the document. */
  resume(): void {
    if (this.state === 'playing') void this.#run();
    else if (this.media && this.#host.autoplay && this.load!.wantsPlay === undefined) void this.play();
  }

  async play(): Promise<boolean> {
    const { load, media } = this;
    if (!load) return false;
    load.wantsPlay = !media;
    if (!media) {
      this.#tellPaused();
      return (await this.start()) && (load.played ?? false);
    }
    if (this.state === 'playing') return true;

    const halts = this.#halts;
    let running: boolean | Promise<boolean> = false;
    if (media.playback.duration) {
      media.playhead.cancelSteps();
      if (media.playhead.atEnd) this.#rewind();
      running = this.#run();
    }
    // Awaited only if need be: as on `<video>`, `paused` is false when `play()` returns.
    if ((running === true || (running && (await running))) && halts === this.#halts) {
      this.ended = this.untouched = this.#rewound = false;
      if (this.#enter('playing', new MediaPlayEvent()) && !this.waiting) this.#queue('playing');
      return true;
    }
    this.#tellPaused();
    return false;
  }

  pause(): boolean {
    const loaded = this.#halt();
    if (this.state === 'playing') this.#enter('paused', new MediaPauseEvent());
    return loaded;
  }

  stop(): boolean {
    this.earlyTime = undefined;
    if (!this.#halt()) return false;
    this.#rewind();
    this.#rewound = true;
    this.#enter('stopped', new MediaStopEvent('manual'));
    return true;
  }

  /** Returns the clamped target in seconds, or nothing if there is no media to seek in. */
  seek(time: number): number | undefined {
    const playhead = this.media?.playhead;
    if (!playhead?.canSeek) return;
    const target = playhead.clamp(time);
    if (!isFinite(target)) return;
    this.ended = this.untouched = this.#rewound = false;
    playhead.seek(target);
    return target;
  }

  async step(frames: number): Promise<boolean> {
    const { media } = this;
    if (!media?.playback.step || !Number.isInteger(frames)) return false;
    this.pause();
    if (this.media !== media || this.state === 'playing') return false;
    this.ended = this.untouched = this.#rewound = false;
    return media.playhead.step(frames);
  }

  /** To be called when the host's start or stop position has changed. */
  positionsChanged(): void {
    if (this.media && this.#rewound) this.#rewind();
    this.#setAlarm();
  }

  warn(kind: WarningKind, message: string): void {
    if (/missing/.test(kind)) this.notice = message;
    this.#host.dispatchEvent(new MediaWarningEvent(kind, message));
  }

  #reset(load: Load | undefined, error: MediaCtrlError | null): void {
    this.load?.abort();
    this.load = load;
    this.error = error;
    this.media = this.notice = undefined;
    this.ended = this.waiting = false;
    this.untouched = true;
    this.output.connect();
    this.#turns++;
    this.#halts++;
    this.#enter('stopped');
  }

  async #open(load: Load): Promise<boolean> {
    this.#queue('loadstart');
    queueMicrotask(this.#onChange);
    try {
      const media = await load.open(this.#listen(load), () => this.earlyTime ?? this.#host.startPosition / 1000);
      if (!media || load !== this.load) return false;
      this.output.connect(media.playback);
      this.media = media;
    } catch (thrown) {
      this.#fail(load, thrown);
      return false;
    }
    noteArrival();
    this.untouched = this.#rewound = this.earlyTime === undefined;
    this.earlyTime = undefined;
    if (!this.untouched) this.#queue('seeking', 'timeupdate', 'seeked');
    this.#setAlarm();
    this.#onChange();
    for (const type of ['durationchange', 'resize', 'loadedmetadata', 'loadeddata', 'canplay', 'canplaythrough']) {
      this.#host.dispatchEvent(new Event(type));
      if (load !== this.load) return false;
    }
    const waited = load.wantsPlay;
    this.#host.dispatchEvent(new MediaLoadedEvent());
    if (load !== this.load) return true;
    if (load.wantsPlay || (waited && this.state === 'playing')) load.played = this.play();
    else if (this.#host.isConnected) this.resume();
    return true;
  }

  /** A backend has failed in mid-play. The next one goes on from the same position, and the page sees only a wait. */
  async #handOver(load: Load, thrown: unknown): Promise<void> {
    const { media } = this;
    if (!media || media.signal.aborted) return this.#fail(load, thrown);
    const listener = this.#listen(load);
    const standIn = load.standIn(media, thrown, listener);
    this.media = standIn;
    listener.waiting(true);
    try {
      const next = await load.open(listener, () => standIn.playhead.time);
      if (!next || load !== this.load) return;
      this.output.connect(next.playback);
      this.media = next;
      listener.waiting(false);
      listener.seeked();
    } catch (error) {
      this.#fail(load, error);
    }
  }

  #fail(load: Load, thrown: unknown): void {
    if (load !== this.load) return;
    const error = toMediaCtrlError(thrown, load.attempts);
    this.earlyTime = undefined;
    this.#reset(undefined, error);
    this.#host.dispatchEvent(new Event('error'));
    this.#host.dispatchEvent(new MediaErrorEvent(error));
  }

  #listen(load: Load): PlayheadListener {
    return {
      changed: (fact): void => {
        if (fact === 'buffered') this.#watchForStall();
        if (!this.media) return;
        if (fact === 'size') this.#onChange();
        this.#queue(FACT_EVENTS[fact]);
        this.#checkAlarm();
      },
      waiting: (waiting): void => {
        if (!this.media || waiting === this.waiting) return;
        this.waiting = waiting;
        if (!waiting) this.#queue('canplay');
        if (this.state === 'playing') this.#queue(waiting ? 'waiting' : 'playing');
        this.#onChange();
      },
      toggled: (playing): void => {
        if (!this.media || playing === (this.state === 'playing')) return;
        if (playing) void this.play();
        else if (this.#host.isConnected) this.pause();
      },
      ended: () => this.#reachEnd(),
      failed: (error) => void this.#handOver(load, error),
      warn: (kind, message) => this.warn(kind, message),
      seeking: (): void => {
        this.#setAlarm();
        this.#onChange();
        this.#queue('seeking', 'timeupdate');
      },
      seeked: (): void => {
        this.#onChange();
        this.#queue('timeupdate', 'seeked');
        if (this.media!.playhead.atEnd) this.#reachEnd();
        // A backend that has met the end rests there until it is told to play.
        else if (this.state === 'playing') void this.#run();
      },
    };
  }

  /** Tells the backend to play, and whether it does. */
  #run(): boolean | Promise<boolean> {
    const load = this.load!;
    const halts = this.#halts;
    const refused = (reason: unknown): false => {
      if (halts !== this.#halts) return false;
      if ((reason as Error | undefined)?.name === 'NotAllowedError') {
        this.pause();
        this.warn('not-allowed', 'The browser wants a click or a key press before it plays.');
      } else {
        void this.#handOver(load, reason);
      }
      return false;
    };
    try {
      return (this.media!.playback.play() as Promise<void> | undefined)?.then(() => true, refused) ?? true;
    } catch (reason) {
      return refused(reason);
    }
  }

  /** Pauses the backend, withdraws any wish to play, and tells whether there is media. */
  #halt(): boolean {
    this.#halts++;
    if (this.load) this.load.wantsPlay = false;
    this.media?.playback.pause();
    if (this.state !== 'playing') this.#tellPaused();
    return !!this.media;
  }

  #rewind(): void {
    const { playhead } = this.media!;
    const start = playhead.clamp(this.#host.startPosition / 1000);
    playhead.cancelSteps();
    if (playhead.seeking || playhead.time !== start) playhead.seek(start);
    else this.#queue('timeupdate');
  }

  #watchForStall(): void {
    const { load, media } = this;
    const waits = media
      ? media.playhead.seeking || media.signal.aborted || (this.waiting && !this.paused)
      : load?.outcome;
    this.#stallWatch.set(waits ? (error): void => void this.#handOver(load!, error) : undefined);
  }

  #setAlarm(): void {
    const { media } = this;
    if (!media) return;
    this.#alarm.set((this.#host.stopPosition ?? Infinity) / 1000, media.playhead.time, media.playback.duration);
    this.#scheduleAlarm();
  }

  #scheduleAlarm(): void {
    const rate = this.state === 'playing' && !this.waiting ? this.output.rate : 0;
    this.#alarm.schedule(this.media?.playhead.time ?? 0, rate, () => this.#checkAlarm());
  }

  #checkAlarm(): void {
    if (this.state === 'playing' && this.#alarm.crossed(this.media!.playhead.time)) this.#offerStop('stop-position');
    this.#scheduleAlarm();
  }

  #reachEnd(): void {
    const { media } = this;
    // A late timer may not yet have rung for a stop position near the end.
    this.#checkAlarm();
    if (this.state === 'playing' && media === this.media && !media!.playhead.seeking) this.#offerStop('end');
  }

  /** The stop sequence. */
  #offerStop(reason: StopReason): void {
    const { media } = this;
    const { playhead } = media!;
    const { seeks } = playhead;
    const turn = this.#turns;
    const vetoed = !this.#host.dispatchEvent(new MediaStopEvent(reason));
    // A handler that loaded, stopped or played anew has settled the matter. Pausing alone is no veto.
    if (turn !== this.#turns && this.state !== 'paused') return;

    if (vetoed) {
      if (reason === 'end' && (playhead.seeks === seeks || playhead.atEnd)) this.pause();
    } else if (this.#host.loop && playhead.clamp(this.#host.startPosition / 1000) < media!.playback.duration) {
      this.#rewind();
    } else {
      this.#halt();
      this.#rewind();
      this.ended = this.#rewound = true;
      if (this.#enter('stopped', new MediaFinishedEvent())) this.#queue('ended');
    }
  }

  /** Changes state and fires its events. Tells whether it did, with no handler changing the state again. */
  #enter(state: MediaState, event?: Event): boolean {
    const changed = state !== this.state;
    this.state = state;
    this.#tellPaused();
    if (!changed) return false;
    const turn = ++this.#turns;
    this.#host.dispatchEvent(new MediaStateChangedEvent(state));
    if (event && turn === this.#turns) this.#host.dispatchEvent(event);
    return turn === this.#turns;
  }

  #tellPaused(): void {
    const { paused } = this;
    this.#onChange();
    this.#scheduleAlarm();
    if (paused === this.#toldPaused) return;
    this.#toldPaused = paused;
    if (paused) this.#queue('timeupdate', 'pause');
    else if (this.media && !this.waiting) this.#queue('play');
    else this.#queue('play', 'waiting');
  }

  /** Code made for `<video>` expects its events after the call that caused them has returned. */
  #queue(...types: string[]): void {
    for (const type of types) queueMicrotask(() => this.#host.dispatchEvent(new Event(type)));
  }
}
