import { brokenConnectionError } from '../io/request-errors.js';
import type { BackendContext, Playback, Reporter } from '../player/backend.js';
import { MediaCtrlError, toMediaCtrlError } from '../util/errors.js';
import { addCounts, type FrameCounts } from '../util/frame-counts.js';
import { listRanges, rangeUpTo } from '../util/time-ranges.js';
import { OutageWatch } from './outage-watch.js';

/** A connection must play this long to end an outage, or a server that disconnects at once would be retried forever. */
const PROVEN_SECONDS = 1;
/** A station that closes its stream and then answers this many retries with 404, about 15 s, has signed off. */
const TRIES_AFTER_CLOSE = 5;
const NOT_FOUND = 404;

/** One response of a stream, and the `<video>` that plays it. */
export interface Connection {
  readonly playback: Playback;
  /** After playback has ended: whether the response is known to have broken off, as opposed to ending cleanly. */
  wasCut?(): boolean;
}

/** Resolves when the first frame shows. The connection lasts until the context's signal aborts. */
export type Connect = (context: BackendContext) => Promise<Connection>;

/** A live stream that is one endless response, such as radio. It reconnects after a drop, and disconnects while stopped. */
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
  /** Aborts the current connection, also while it is being opened. */
  #line?: AbortController;
  #connection?: Connection;
  /** The position that corresponds to the element's time 0 on this connection. */
  #origin = 0;
  /** Those of the connections that have ended. */
  #earlierCounts?: FrameCounts;
  #lastSeenTime?: number;
  #isPlaying = false;
  /** The server has ended the response, or the station has signed off, and all of it has been played. */
  #hasEnded = false;
  /** The number of 404s in a row since the server closed the stream cleanly. Undefined after any other outcome. */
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

  /** `first` opens the first connection, reusing the response that showed the stream to be endless. */
  async open(first: Connect): Promise<this> {
    this.#context.signal.throwIfAborted();
    this.#line = new AbortController();
    this.#use(await first(this.#contextFor(this.#line.signal)));
    return this;
  }

  play(): void | Promise<void> {
    this.#isPlaying = true;
    this.#watch.want();
    // `play()` would restart an element that has ended.
    if (this.#connection) return this.picture.ended ? undefined : this.#connection.playback.play();
    if (!this.#line) this.#reconnect();
    // There is no source yet, but `play()` has to be called within the viewer's gesture.
    const started = this.picture.play();
    if (this.picture.paused) return started;
    started.catch(() => {
      // The connection reports its own failure.
    });
  }

  pause(): void {
    this.#isPlaying = false;
    this.#watch.rest();
    if (this.#connection) this.#connection.playback.pause();
    else this.#disconnect();
  }

  /** The stream is not seekable, so a rewind only resets the position to 0. */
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
        // If autoplay is refused, report a pause.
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

  /** Intercepts a connection's end and failure, so as to reconnect, and ignores the reports of a dropped connection. */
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
