import { completeDownload } from '../io/download.js';
import { gapSkipper } from '../mse/gaps.js';
import { createWriters } from '../mse/source-buffer-writer.js';
import type { Producer } from '../mse/producer.js';
import { mediaSourceClass } from '../mse/quirks.js';
import { update } from '../mse/source-buffer.js';
import type { BackendContext, Playback } from '../player/backend.js';
import { MediaCtrlError } from '../util/errors.js';
import { listRanges, rangeUpTo } from '../util/time-ranges.js';
import { Wakeup } from '../util/wakeup.js';
import { MediaSourcePlayback } from './media-source-playback.js';

/** Tracks that begin within this time begin with the file. */
const START_SLACK_SECONDS = 0.25;
/** Browsers round the ends of a buffered range by about this much. */
const ROUNDING_SECONDS = 0.001;
/** A run starts at least this long before the end, to have a frame to show. */
const SHORTEST_RUN_SECONDS = 0.25;
/** A run that gave nothing starts again this much earlier. */
const BACK_OFF_SECONDS = 1;
/** Media that ends earlier than stated by more than both of these is cut short. */
const CUT_SECONDS = 0.6;
const CUT_FRACTION = 0.05;

/** The producer's work from one position on. A seek outside what is buffered ends it and starts another. */
interface Run {
  readonly abort: AbortController;
  /** The buffers have been emptied of the run before. */
  readonly cleared: Promise<void>;
  readonly done: Promise<void>;
}

/** The `bufferedchange` event of a managed source buffer. */
interface BufferedChangeEvent extends Event {
  readonly addedRanges: TimeRanges;
  readonly removedRanges: TimeRanges;
}

export function canFeed(type: string): boolean {
  return !!mediaSourceClass()?.isTypeSupported(type);
}

function createMediaSource(): MediaSource {
  const MediaSourceClass = mediaSourceClass();
  if (!MediaSourceClass) throw new Error('This browser has no Media Source Extensions.');
  return new MediaSourceClass();
}

/** A `<video>` that a producer feeds a little ahead of the playhead, and anew from wherever the viewer seeks. */
export class MsePlayback extends MediaSourcePlayback {
  readonly #producer: Producer;
  readonly #media = createMediaSource();
  readonly #moved = new Wakeup();
  readonly #skipGap = gapSkipper(this.picture, () => this.#settled && !this.context.signal.aborted);
  #buffers: SourceBuffer[] = [];
  #run?: Run;
  /** All that is buffered comes from the present run. */
  #settled = false;
  /** Rejects `open()` while that is under way, and reports to the player afterwards. */
  #fail: (error: unknown) => void;
  /** Where the file turned out to end, if that is well before its stated length. */
  #cutAt?: number;
  #soughtTime = 0;

  constructor(context: BackendContext, producer: Producer) {
    const { report, signal } = context;
    const ended = (): void => {
      if (this.#cutAt === undefined) report.ended();
      else this.#reportCut(this.#cutAt);
    };
    super({ ...context, report: { ...report, ended } });
    this.#producer = producer;
    this.#fail = report.failed;
    for (const type of ['timeupdate', 'seeking', 'waiting']) {
      this.picture.addEventListener(type, () => this.#wake(), { signal });
    }
    signal.addEventListener('abort', () => void this.#stopRun());
  }

  get download(): Playback['download'] {
    return completeDownload(this.context.source.blob);
  }

  override get currentTime(): number {
    const { ended, buffered, currentTime } = this.picture;
    if (ended && this.#cutAt === undefined) return this.duration;
    // The element cannot rest before the later track's first sample, but that is the start of the file.
    const isAtFirstSample = buffered.length > 0 && currentTime <= buffered.start(0) + 2 * ROUNDING_SECONDS;
    if (isAtFirstSample && currentTime < START_SLACK_SECONDS) return Math.min(this.#soughtTime, currentTime);
    return Math.min(currentTime, this.duration);
  }

  override get seekable(): TimeRanges {
    return rangeUpTo(this.duration);
  }

  async open(): Promise<this> {
    const url = URL.createObjectURL(this.#media);
    // A managed source does not open without this, and no other device could fetch from either kind.
    this.picture.disableRemotePlayback = true;
    this.picture.src = url;
    const ready = this.ready();
    const failed = new Promise<never>((_, reject) => {
      this.#fail = reject;
    });
    const opened = new Promise((resolve) => this.#media.addEventListener('sourceopen', resolve, { once: true }));
    await Promise.race([opened, ready]).finally(() => URL.revokeObjectURL(url));

    this.#addBuffers();
    this.#startRun(0);
    await Promise.race([ready, failed]);
    this.#fail = this.context.report.failed;
    failed.catch(this.#fail);
    return this;
  }

  override async seek(wanted: number): Promise<void> {
    // Once the stream has ended, the element's own duration is where the media really ends.
    const time = Math.min(wanted, this.picture.duration);
    this.#soughtTime = time;
    // Until the last run has settled, what is buffered is about to go.
    if (!this.#settled || !this.#isBuffered(time)) {
      const run = this.#startRun(Math.max(0, Math.min(time, this.duration - SHORTEST_RUN_SECONDS)));
      // If what Chromium has begun to decode is then removed, it goes on at the next key frame.
      await Promise.allSettled([run.cleared]);
      this.context.signal.throwIfAborted();
    }
    return super.seek(time);
  }

  /** The length stays what the file states, although its tracks end a little either side of that. */
  protected override measure(changed?: 'duration' | 'size'): void {
    if (changed !== 'duration') super.measure(changed);
    this.duration = this.#producer.duration;
  }

  #addBuffers(): void {
    this.#media.duration = this.#producer.duration;
    this.#buffers = this.#producer.types.map((type) => this.#media.addSourceBuffer(type));
    for (const buffer of this.#buffers) {
      buffer.addEventListener('bufferedchange', (event) => this.#refill(buffer, event as BufferedChangeEvent));
    }
  }

  #isBuffered(time: number): boolean {
    return listRanges(this.picture.buffered).some(
      ({ start, end }) => start <= Math.max(time, START_SLACK_SECONDS) && time <= end + ROUNDING_SECONDS,
    );
  }

  #reportCut(cutAt: number): void {
    const stated = this.#producer.duration;
    const message = `The file is cut short: it ends at ${cutAt.toFixed(1)} s of ${stated.toFixed(1)} s.`;
    this.#fail(new MediaCtrlError('decode', message, { finding: 'cut-short' }));
  }

  /** A managed source may throw away what has yet to be played. */
  #refill(buffer: SourceBuffer, { addedRanges, removedRanges }: BufferedChangeEvent): void {
    const isOurChange = addedRanges.length > 0 || !this.#settled || buffer.updating;
    if (isOurChange) return;
    const { currentTime } = this.picture;
    if (listRanges(removedRanges).some(({ end }) => end > currentTime)) this.#startRun(currentTime);
  }

  #wake(): void {
    this.#moved.wake();
    this.#skipGap();
  }

  /** Gives a promise of the run's end, or nothing if there has been no run. */
  #stopRun(): Promise<void> | undefined {
    this.#run?.abort.abort();
    this.#moved.wake();
    return this.#run?.done;
  }

  #startRun(from: number): Run {
    const stopped = this.#stopRun();
    const abort = new AbortController();
    this.#settled = false;
    const cleared = this.#clear(stopped, abort.signal);
    const fed = cleared.then(() => this.#feed(from, abort.signal));
    const done = fed.catch((error: unknown) => {
      if (abort.signal.aborted) return;
      abort.abort();
      // A failed element refuses all data, even before it has fired `error`.
      this.#fail(this.picture.error ? this.error() : error);
    });
    this.#run = { abort, cleared, done };
    return this.#run;
  }

  async #clear(stopped: Promise<void> | undefined, signal: AbortSignal): Promise<void> {
    await stopped;
    const usedBuffers = stopped ? this.#buffers : [];
    for (const buffer of usedBuffers) {
      signal.throwIfAborted();
      await update(buffer, () => buffer.remove(0, Infinity));
      // Drops the half of a fragment that the last run may have left in the parser.
      buffer.abort();
    }
    signal.throwIfAborted();
    this.#settled = true;
  }

  async #feed(from: number, signal: AbortSignal): Promise<void> {
    const { duration, lead } = this.#producer;
    const bufferWriters = createWriters(this.#buffers, {
      video: this.picture,
      from,
      lead,
      signal,
      moved: this.#moved,
      appended: () => this.#wake(),
    });
    const end = await this.#producer.produce(from, bufferWriters, signal);
    signal.throwIfAborted();
    if (end < duration - Math.max(CUT_SECONDS, duration * CUT_FRACTION)) this.#cutAt = end;

    if (this.#buffers.some(({ buffered }) => buffered.length > 0)) this.#media.endOfStream();
    else if (this.#cutAt !== undefined) this.#reportCut(this.#cutAt);
    else if (from > 0) this.#startRun(Math.max(0, from - BACK_OFF_SECONDS));
    else throw new MediaCtrlError('decode', 'The file has nothing that could be decoded.');
  }
}
