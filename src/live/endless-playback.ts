import { brokenConnectionError } from '../io/request-errors.js';
import type { BackendContext, Playback, Reporter } from '../player/backend.js';
import { MediaCtrlError, toMediaCtrlError } from '../util/errors.js';
import { addCounts, type FrameCounts } from '../util/frame-counts.js';
import { listRanges, rangeUpTo } from '../util/time-ranges.js';
import { OutageWatch } from './outage-watch.js';

/** A connection has to play for this long to end an outage. Or a server that hangs up at once would be asked for ever. */
const PROVEN_SECONDS = 1;
/** A station that has closed its stream, and then answers so many tries with 404, has signed off. They take 15 s. */
const TRIES_AFTER_CLOSE = 5;
const NOT_FOUND = 404;

/** One response of a stream, and the `<video>` that plays it. */
export interface Connection {
  readonly playback: Playback;
  /** Whether the response, which has been played to its end, is known to have broken off. */
  wasCut?(): boolean;
}

/** Resolves when the first frame shows. The connection lasts until the context's signal aborts. */
export type Connect = (context: BackendContext) => Promise<Connection>;

/** A stream that is one response of no stated length. It goes from connection to connection, and has none while it is stopped. */
export class EndlessPlayback implements Playback {
  readonly duration = Infinity;
  readonly seekable = rangeUpTo();
  readonly keepsPatience = true;
  readonly picture: HTMLVideoElement;
  width = 0;
  height = 0;
  requestPictureInPicture?: Playback['requestPictureInPicture'];

  readonly #context: BackendContext;
  readonly #connect: Connect;
  readonly #watch: OutageWatch;
  /** Ends the connection that is open or being made. */
  #line?: AbortController;
  #connection?: Connection;
  /** The position at which the element's own time is 0. */
  #origin = 0;
  /** Those of the connections that have ended. */
  #earlierCounts?: FrameCounts;
  #lastSeenTime?: number;
  #isPlaying = false;
  /** The server has ended the response, or the station has signed off, and all of it has been played. */
  #hasEnded = false;
  /** Counts from when the server closed the stream without a fault, for as long as it answers only 404. */
  #notFoundSinceClose?: number;

  constructor(context: BackendContext, connect: Connect) {
    this.picture = context.elements.video;
    this.#context = context;
    this.#connect = connect;
    this.#watch = new OutageWatch(context, {
      isStarved: () => this.#hasStoodStill(),
      headway: () => Math.max(this.#timeInConnection, PROVEN_SECONDS),
      retry: () => this.#reconnect(),
      isLive: () => true,
    });
    context.signal.addEventListener('abort', () => this.#disconnect());
  }

  get currentTime(): number {
    return this.#origin + this.#timeInConnection;
  }

  get buffered(): TimeRanges {
    const last = this.#connection && listRanges(this.picture.buffered).pop();
    return last ? rangeUpTo(this.#origin + last.end) : rangeUpTo();
  }

  get #timeInConnection(): number {
    return this.#connection ? this.picture.currentTime : 0;
  }

  /** `first` takes up the response by which the stream was found to be endless. */
  async open(first: Connect): Promise<this> {
    this.#context.signal.throwIfAborted();
    this.#line = new AbortController();
    this.#use(await first(this.#contextFor(this.#line.signal)));
    return this;
  }

  play(): void | Promise<void> {
    this.#isPlaying = true;
    this.#watch.want();
    // An element that has ended would start over.
    if (this.#connection) return this.picture.ended ? undefined : this.#connection.playback.play();
    if (!this.#line) this.#reconnect();
    // There is nothing to play yet, but only now does the viewer's gesture count.
    const started = this.picture.play();
    if (this.picture.paused) return started;
    started.catch(() => {
      // The connection tells of its own failure.
    });
  }

  pause(): void {
    this.#isPlaying = false;
    this.#watch.rest();
    if (this.#connection) this.#connection.playback.pause();
    else this.#disconnect();
  }

  /** There is no past to seek in, so a rewind restarts the count of time. */
  seek(): void {
    if (this.#hasEnded) this.#disconnect();
    this.#origin = -this.#timeInConnection;
  }

  hangUp(): void {
    this.#disconnect();
    this.#origin = 0;
    this.#context.report.waiting(false);
  }

  setVolume(volume: number, muted: boolean): void {
    this.picture.volume = volume;
    this.picture.muted = muted;
  }

  setRate(rate: number): void {
    this.picture.defaultPlaybackRate = rate;
    this.picture.playbackRate = rate;
  }

  getVideoPlaybackQuality(): FrameCounts {
    return addCounts(this.#earlierCounts, this.#connection?.playback.getVideoPlaybackQuality?.());
  }

  /** Goes by the clock, because Firefox may claim to have data on a connection that has fallen silent. */
  #hasStoodStill(): boolean {
    const before = this.#lastSeenTime;
    this.#lastSeenTime = this.currentTime;
    return this.#lastSeenTime === before;
  }

  #disconnect(): void {
    this.#origin = this.currentTime;
    this.#earlierCounts = this.getVideoPlaybackQuality();
    this.#connection = undefined;
    this.#hasEnded = false;
    this.#line?.abort();
    this.#line = undefined;
  }

  #reconnect(): void {
    this.#disconnect();
    this.#watch.cancelRetry();
    this.#line = new AbortController();
    const context = this.#contextFor(this.#line.signal);
    const { report, signal } = context;
    report.waiting(true);
    this.#connect(context)
      .then((connection) => {
        if (signal.aborted) return;
        this.#use(connection);
        report.changed('size');
        report.waiting(this.picture.readyState < this.picture.HAVE_FUTURE_DATA);
        // A refusal means that the viewer has to press play again.
        if (this.#isPlaying) connection.playback.play()?.catch(() => report.toggled(false));
      })
      .catch(report.failed);
  }

  #use(connection: Connection): void {
    this.#connection = connection;
    this.#notFoundSinceClose = undefined;
    this.requestPictureInPicture = connection.playback.requestPictureInPicture;
    this.#measure();
  }

  #measure(): void {
    const { width = 0, height = 0 } = this.#connection?.playback ?? this;
    this.width = width;
    this.height = height;
  }

  /** The end or the failure of a connection is not that of the stream, and one that has been dropped has no say. */
  #contextFor(signal: AbortSignal): BackendContext {
    const outer = this.#context.report;
    const whileOpen =
      <Facts extends unknown[]>(handle: (...facts: Facts) => void) =>
      (...facts: Facts): void => {
        if (!signal.aborted) handle(...facts);
      };
    const report: Reporter = {
      ...outer,
      changed: whileOpen((fact) => {
        if (fact === 'buffered') this.#watch.noteData();
        if (fact === 'size') this.#measure();
        if (fact !== 'duration') outer.changed(fact);
      }),
      waiting: whileOpen(outer.waiting),
      toggled: whileOpen(outer.toggled),
      moved: () => undefined,
      ended: whileOpen(() => this.#judgeEnd()),
      failed: whileOpen((error) => this.#judgeFailure(toMediaCtrlError(error))),
    };
    return { ...this.#context, signal, report };
  }

  #judgeEnd(): void {
    const wasCut = this.#connection?.wasCut?.();
    if (!wasCut && !this.#context.isLive) return this.#end();
    this.#dropOut(
      wasCut ? brokenConnectionError() : new MediaCtrlError('network', 'The server has closed the live stream.'),
    );
    if (!wasCut) this.#notFoundSinceClose = 0;
  }

  #judgeFailure(error: MediaCtrlError): void {
    const before = error.status === NOT_FOUND ? this.#notFoundSinceClose : undefined;
    this.#notFoundSinceClose = before === undefined ? undefined : before + 1;
    if (this.#notFoundSinceClose !== TRIES_AFTER_CLOSE) return this.#dropOut(error);
    this.#disconnect();
    this.#context.report.waiting(false);
    this.#end();
  }

  #end(): void {
    this.#hasEnded = true;
    if (this.#isPlaying) this.#context.report.ended();
    else this.#disconnect();
  }

  #dropOut(error: MediaCtrlError): void {
    this.#disconnect();
    this.#context.report.waiting(true);
    this.#watch.noteFailure(error);
  }
}
