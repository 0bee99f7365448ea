import { MediaCtrlError } from '../util/errors.js';
import { listRanges } from '../util/time-ranges.js';
import { Wakeup } from '../util/wakeup.js';
import { gapSkipper } from './gaps.js';
import type { Producer } from './producer.js';
import { failsSeekDuringDecoderSetUp, mediaSourceClass } from './quirks.js';
import { createWriters, update } from './source-buffer-writer.js';
import { nudgeStalledStart } from './stall-nudge.js';

/** A track that starts within this time counts as starting at 0. */
export const START_SLACK_SECONDS = 0.25;
/** Browsers round the ends of a buffered range by about this much. */
export const ROUNDING_SECONDS = 0.001;
/** A run starts at least this long before the end, to have a frame to show. */
const SHORTEST_RUN_SECONDS = 0.25;
/** If a run buffers nothing, the next starts this much earlier. */
const BACK_OFF_SECONDS = 1;
/** Media that ends early by more than both of these is truncated. The fraction applies only to estimated durations. */
const CUT_SECONDS = 0.6;
const CUT_FRACTION = 0.05;

/** The `bufferedchange` event of a managed source buffer. */
interface BufferedChangeEvent extends Event {
  readonly addedRanges: TimeRanges;
  readonly removedRanges: TimeRanges;
}

export function canFeed(type: string): boolean {
  return !!mediaSourceClass()?.isTypeSupported(type);
}

/** Feeds a `<video>` from a producer, a little ahead of the playhead, and restarts after seeks. Times are the element's. */
export class MediaFeed {
  /** Set once the file has turned out to end well before its stated length. */
  cutShort?: MediaCtrlError;
  readonly #video: HTMLVideoElement;
  readonly #producer: Producer;
  readonly #fail: (error: unknown) => void;
  readonly #media: MediaSource;
  readonly #moved = new Wakeup();
  readonly #skipGap: () => void;
  #buffers: SourceBuffer[] = [];
  /** A run is one `produce()` call from one position. A seek outside the buffered ranges aborts it and starts another. */
  #run?: AbortController;
  /** The buffers have been cleared of earlier runs. */
  #isSettled = false;

  constructor(video: HTMLVideoElement, producer: Producer, signal: AbortSignal, fail: (error: unknown) => void) {
    const MediaSourceClass = mediaSourceClass();
    if (!MediaSourceClass) throw new Error('This browser has no Media Source Extensions.');
    this.#media = new MediaSourceClass();
    this.#video = video;
    this.#producer = producer;
    this.#fail = fail;
    this.#skipGap = gapSkipper(video, () => this.#isSettled && !signal.aborted);
    for (const type of ['timeupdate', 'seeking', 'waiting']) video.addEventListener(type, this.#wake, { signal });
    nudgeStalledStart(video, signal);
    signal.addEventListener('abort', () => this.#stopRun());
  }

  get videoEnd(): number | undefined {
    const buffer = this.#buffers[this.#producer.types.findIndex((type) => type.startsWith('video'))];
    return buffer && this.#media.readyState === 'ended' ? listRanges(buffer.buffered).at(-1)?.end : undefined;
  }

  /** Attaches the `MediaSource` and feeds it from `from`. `mayFailSilently` also reports `SourceBuffer` errors directly. */
  attach(from: number, signal: AbortSignal, mayFailSilently: boolean): void {
    const url = URL.createObjectURL(this.#media);
    const release = (): void => URL.revokeObjectURL(url);
    const begin = (): void => {
      release();
      try {
        this.#addBuffers();
        const fail = (): void => this.#fail(new MediaCtrlError('decode', 'The browser has refused the media.'));
        if (mayFailSilently) for (const buffer of this.#buffers) buffer.addEventListener('error', fail, { signal });
        void this.#startRun(from);
      } catch (error) {
        this.#fail(error);
      }
    };
    this.#media.addEventListener('sourceopen', begin, { once: true, signal });
    signal.addEventListener('abort', release);
    // A `ManagedMediaSource` does not open without this, and no remote device could play either kind of source.
    this.#video.disableRemotePlayback = true;
    this.#video.src = url;
    if (from && !failsSeekDuringDecoderSetUp()) this.#video.currentTime = from;
  }

  /** To be called before a seek. Gives a promise if the seek has to wait until the buffers have been emptied. */
  prepareSeek(time: number): Promise<unknown> | undefined {
    // Until the buffers have been cleared, their ranges are about to be removed.
    if (this.#isSettled && this.#isBuffered(time)) return undefined;
    // Clear before seeking: if data that Chromium has begun to decode is removed, it skips to the next key frame.
    return this.#startRun(Math.max(0, Math.min(time, this.#producer.duration - SHORTEST_RUN_SECONDS)));
  }

  #addBuffers(): void {
    this.#media.duration = this.#producer.duration;
    this.#buffers = this.#producer.types.map((type) => this.#media.addSourceBuffer(type));
    for (const buffer of this.#buffers) {
      buffer.addEventListener('bufferedchange', (event) => this.#refill(buffer, event as BufferedChangeEvent));
    }
  }

  #isBuffered(time: number): boolean {
    return listRanges(this.#video.buffered).some(
      ({ start, end }) => start <= Math.max(time, START_SLACK_SECONDS) && time <= end + ROUNDING_SECONDS,
    );
  }

  /** A `ManagedMediaSource` may evict data ahead of the playhead. */
  #refill(buffer: SourceBuffer, { addedRanges, removedRanges }: BufferedChangeEvent): void {
    const isOurChange = addedRanges.length > 0 || !this.#isSettled || buffer.updating;
    if (isOurChange) return;
    const { currentTime } = this.#video;
    if (listRanges(removedRanges).some(({ end }) => end > currentTime)) void this.#startRun(currentTime);
  }

  readonly #wake = (): void => {
    this.#moved.wake();
    this.#skipGap();
  };

  #stopRun(): void {
    this.#run?.abort();
    this.#moved.wake();
  }

  /** Resolves when the buffers are empty. The aborted run may still await the network, but can no longer append. */
  #startRun(from: number): Promise<unknown> {
    const usedBuffers = this.#run ? this.#buffers : [];
    this.#stopRun();
    const run = new AbortController();
    this.#run = run;
    this.#isSettled = false;
    const cleared = this.#clear(usedBuffers, run.signal);
    cleared
      .then(() => this.#feed(from, run.signal))
      .catch((error: unknown) => {
        if (run.signal.aborted) return;
        run.abort();
        this.#fail(error);
      });
    return Promise.allSettled([cleared]);
  }

  async #clear(buffers: readonly SourceBuffer[], signal: AbortSignal): Promise<void> {
    for (const buffer of buffers) {
      await update(buffer, signal, () => buffer.remove(0, Infinity));
      signal.throwIfAborted();
      // Drops the half of a fragment that the last run may have left in the parser.
      buffer.abort();
    }
    signal.throwIfAborted();
    this.#isSettled = true;
  }

  async #feed(from: number, signal: AbortSignal): Promise<void> {
    const { duration, lead, hasExactEnd } = this.#producer;
    const run = { video: this.#video, from, lead, signal, moved: this.#moved, appended: this.#wake };
    const end = await this.#producer.produce(from, createWriters(this.#buffers, run), signal);
    signal.throwIfAborted();
    if (end < duration - Math.max(CUT_SECONDS, hasExactEnd ? 0 : duration * CUT_FRACTION)) {
      const message = `The file is cut short: it ends at ${end.toFixed(1)} s of ${duration.toFixed(1)} s.`;
      this.cutShort = new MediaCtrlError('decode', message, { finding: 'cut-short' });
    }
    if (this.#buffers.some(({ buffered }) => buffered.length > 0)) this.#media.endOfStream();
    else if (from > 0 && !this.cutShort) void this.#startRun(Math.max(0, from - BACK_OFF_SECONDS));
    else throw this.cutShort ?? new MediaCtrlError('decode', 'The file has nothing that could be decoded.');
  }
}
