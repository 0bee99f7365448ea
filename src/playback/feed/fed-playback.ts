import type { BackendContext } from '../../player/backend.js';
import { MediaCtrlError } from '../../player/errors.js';
import { rangeUpTo } from '../../player/time-ranges.js';
import { Wakeup } from '../../sound/wakeup.js';
import { FrameStepper } from '../frames/frame-stepper.js';
import type { FrameAt } from '../frames/frame-times.js';
import { MediaSourcePlayback } from '../media-source-playback.js';
import { holeSkipper } from './holes.js';
import type { Outlet, Producer } from './producer.js';

const KEEP_BEHIND_SECONDS = 20;
/** A removal takes the frames up to the next key frame along, so it has to stay well behind the playhead. */
const KEEP_BEHIND_WHEN_FULL_SECONDS = 10;
const START_SLACK_SECONDS = 0.25;

// An iPhone has only the managed kind.
const Source = (globalThis.MediaSource ?? Reflect.get(globalThis, 'ManagedMediaSource')) as
  typeof MediaSource | undefined;

export const canFeed = (type: string): boolean => !!Source?.isTypeSupported(type);

/** A `<video>` that a producer feeds a little ahead of the playhead, and anew from wherever the viewer seeks. */
export class FedPlayback extends MediaSourcePlayback {
  readonly #producer: Producer;
  readonly #media = new Source!();
  readonly #moved = new Wakeup();
  readonly #skipHole = holeSkipper(this.picture, () => this.#settled && !this.context.signal.aborted);
  #buffers: SourceBuffer[] = [];
  #run?: { readonly abort: AbortController; readonly cleared: Promise<void>; readonly done: Promise<void> };
  /** All that is buffered comes from the present run. */
  #settled = false;
  #fail: (error: unknown) => void;
  /** Where the file turned out to end, if that is well before its stated length. */
  #cutAt?: number;
  #sought = 0;

  constructor(context: BackendContext, producer: Producer) {
    const { report } = context;
    super({
      ...context,
      report: { ...report, ended: () => (this.#cutAt === undefined ? report.ended() : this.#reportCut()) },
    });
    this.#producer = producer;
    this.#fail = report.failed;
    const { signal } = context;
    for (const type of ['timeupdate', 'seeking', 'waiting'])
      this.picture.addEventListener(type, () => this.#wake(), { signal });
    signal.addEventListener('abort', () => {
      this.picture.disableRemotePlayback = false;
      void this.#stopRun();
    });
  }

  get download(): { loaded: number; total: number } | undefined {
    const size = this.context.source.blob?.size;
    return size === undefined ? undefined : { loaded: size, total: size };
  }

  override get currentTime(): number {
    const { ended, buffered, currentTime } = this.picture;
    if (ended && this.#cutAt === undefined) return this.duration;
    // The element cannot rest before the later track's first sample, but that is the start of the file.
    const atStart = buffered.length && currentTime < START_SLACK_SECONDS && currentTime <= buffered.start(0) + 0.002;
    return atStart ? Math.min(this.#sought, currentTime) : Math.min(currentTime, this.duration);
  }

  override get seekable(): TimeRanges {
    return rangeUpTo(this.duration);
  }

  async open(frameAt?: FrameAt): Promise<this> {
    const url = URL.createObjectURL(this.#media);
    // A managed source does not open without this, and no other device could fetch from either kind.
    this.picture.disableRemotePlayback = true;
    this.picture.src = url;
    const ready = this.ready();
    const failed = new Promise<never>((_, reject) => (this.#fail = reject));
    const opened = new Promise((resolve) => this.#media.addEventListener('sourceopen', resolve, { once: true }));
    await Promise.race([opened, ready]).finally(() => URL.revokeObjectURL(url));
    this.#media.duration = this.#producer.duration;
    this.#buffers = this.#producer.types.map((type) => this.#media.addSourceBuffer(type));
    for (const buffer of this.#buffers) buffer.addEventListener('bufferedchange', (event) => this.#refill(event));
    this.#startRun(0);
    await Promise.race([ready, failed]);
    this.#fail = this.context.report.failed;
    failed.catch(this.#fail);
    if (frameAt) {
      const stepper = new FrameStepper(this, () => Promise.resolve(frameAt));
      this.step = (frames, signal): Promise<boolean> => stepper.step(frames, signal);
    }
    return this;
  }

  override async seek(time: number): Promise<void> {
    const { buffered } = this.picture;
    // Once the stream has ended, the element's own duration is where the media really ends.
    time = this.#sought = Math.min(time, this.picture.duration);
    const holds = (index: number): boolean =>
      buffered.start(index) <= Math.max(time, START_SLACK_SECONDS) && time <= buffered.end(index) + 0.001;
    // Until the last run has settled, what is buffered is about to go. A run starts early enough to have a frame to show.
    if (!this.#settled || ![...Array(buffered.length).keys()].some(holds)) {
      this.#startRun(Math.max(0, Math.min(time, this.duration - 0.25)));
      // If what Chromium has begun to decode is then removed, it goes on at the next key frame.
      await Promise.allSettled([this.#run!.cleared]);
      this.context.signal.throwIfAborted();
    }
    return super.seek(time);
  }

  /** The length stays what the file states, although its tracks end a little either side of that. */
  protected override measure(changed?: 'duration' | 'size'): void {
    if (changed !== 'duration') super.measure(changed);
    this.duration = this.#producer.duration;
  }

  #reportCut(): void {
    const told = (seconds: number): string => `${seconds.toFixed(1)} s`;
    const message = `The file is cut short: it ends at ${told(this.#cutAt!)} of ${told(this.#producer.duration)}.`;
    this.#fail(new MediaCtrlError('decode', message));
  }

  /** A managed source may throw away what has yet to be played. */
  #refill(event: Event): void {
    const { removedRanges: lost, addedRanges: added } = event as Event &
      Record<'removedRanges' | 'addedRanges', TimeRanges>;
    const { currentTime } = this.picture;
    const ours = added.length || !this.#settled || (event.target as SourceBuffer).updating;
    if (!ours && lost.length && lost.end(lost.length - 1) > currentTime) this.#startRun(currentTime);
  }

  #wake(): void {
    this.#moved.wake();
    this.#skipHole();
  }

  #stopRun(): Promise<void> | undefined {
    this.#run?.abort.abort();
    this.#moved.wake();
    return this.#run?.done;
  }

  #startRun(from: number): void {
    const stopped = this.#stopRun();
    const abort = new AbortController();
    this.#settled = false;
    const cleared = this.#clear(stopped, abort.signal);
    const fed = cleared.then(() => this.#feed(from, abort.signal));
    const done = fed.catch((error: unknown) => {
      if (abort.signal.aborted) return;
      abort.abort();
      this.#fail(error);
    });
    this.#run = { abort, cleared, done };
  }

  async #clear(stopped: Promise<void> | undefined, signal: AbortSignal): Promise<void> {
    await stopped;
    for (const buffer of stopped ? this.#buffers : []) {
      signal.throwIfAborted();
      await update(buffer, () => buffer.remove(0, Infinity));
      // Drops the half of a fragment that the last run may have left in the parser.
      buffer.abort();
    }
    signal.throwIfAborted();
    this.#settled = true;
  }

  async #feed(from: number, signal: AbortSignal): Promise<void> {
    const run = { oneFinished: false };
    const end = await this.#producer.produce(
      from,
      this.#buffers.map((buffer) => this.#outlet(buffer, from, run, signal)),
      signal,
    );
    signal.throwIfAborted();
    const { duration } = this.#producer;
    if (end < duration - Math.max(0.6, duration / 20)) this.#cutAt = end;
    if (!this.#buffers.some(({ buffered }) => buffered.length)) {
      if (this.#cutAt !== undefined) return this.#reportCut();
      if (!from) throw new MediaCtrlError('decode', 'The file has nothing that could be decoded.');
      return this.#startRun(Math.max(0, from - 1));
    }
    this.#media.endOfStream();
  }

  #outlet(buffer: SourceBuffer, from: number, run: { oneFinished: boolean }, signal: AbortSignal): Outlet {
    const video = this.picture;
    const nap = async (): Promise<void> => {
      signal.throwIfAborted();
      await this.#moved.wait();
      signal.throwIfAborted();
    };
    return {
      append: async (bytes, offset = 0): Promise<void> => {
        signal.throwIfAborted();
        const stale = video.currentTime - KEEP_BEHIND_SECONDS;
        if (buffer.buffered.length && buffer.buffered.start(0) < stale - 10)
          await update(buffer, () => buffer.remove(0, stale));
        for (;;) {
          try {
            await update(buffer, () => {
              if (buffer.timestampOffset !== offset) buffer.timestampOffset = offset;
              buffer.appendBuffer(bytes as BufferSource);
            });
            return this.#wake();
          } catch (error) {
            if ((error as Error).name !== 'QuotaExceededError') throw error;
            // What has been played makes room. With none of that, more has to be played first.
            const played = video.currentTime - KEEP_BEHIND_WHEN_FULL_SECONDS;
            const hasPast = buffer.buffered.length && buffer.buffered.start(0) < played - 1;
            await (hasPast ? update(buffer, () => buffer.remove(0, played)) : nap());
          }
        }
      },
      room: async (time): Promise<void> => {
        signal.throwIfAborted();
        // A starved element gets what there is: it may lack the other side of a hole, or the end of the longer track.
        const starved = (): boolean => video.readyState < 3 && (run.oneFinished || !video.paused);
        while (
          time > Math.max(from, video.currentTime) + this.#producer.lead * (starved() ? 6 : 1) &&
          !(run.oneFinished && starved())
        )
          await nap();
      },
      finish: (): void => {
        run.oneFinished = true;
        this.#moved.wake();
      },
    };
  }
}

/** Waits for any change that is under way, makes one, and waits for that. */
async function update(buffer: SourceBuffer, change: () => void): Promise<void> {
  const ended = (): Promise<unknown> =>
    new Promise((resolve) => buffer.addEventListener('updateend', resolve, { once: true }));
  while (buffer.updating) await ended();
  change();
  // The event of the change before may still be on its way.
  while (buffer.updating) await ended();
}
