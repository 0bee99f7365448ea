import { anySignal } from '../../util/abort.js';
import type { Frame, FrameReader } from '../../frames/frame-source.js';
import { EPSILON } from '../../frames/frame-times.js';
import { Wakeup } from '../../util/wakeup.js';
import type { Engine } from './engine.js';
import type { Entries, Entry } from './entry.js';
import { FRAME_DEVICE, type Job, type RawFrame } from './messages.js';
import type { PacketIndex } from './packet-index.js';
import { MOST_PIXELS, type VideoStream } from './video-stream.js';
import { toFrame, wantedFormatOf } from './raw-frame.js';

/** A first frame that comes this much after the wanted one tells that the seek has missed its key frame. */
const MISS_SECONDS = 0.5;
const MOST_ENTRIES = 3;
/** Leaves out the frames that no other needs, and the smoothing of block edges. */
const HURRY = '-skip_frame noref -skip_loop_filter nokey -flags2 +fast';

/** A video in a file, and the means to find one's way in it. */
export interface Subject {
  readonly video: VideoStream;
  readonly origin: number;
  readonly entries: Entries;
  readonly index: PacketIndex;
}

export interface Manner {
  readonly isHurried?: boolean;
  readonly isForOne?: boolean;
}

/** Has ffmpeg decode a video from a time on, no faster than the frames are taken. */
export class DecodingRun implements FrameReader {
  readonly #engine: Engine;
  readonly #subject: Subject;
  readonly #manner: Manner;
  readonly #closing = new AbortController();
  readonly #frames: Frame[] = [];
  readonly #forReader = new Wakeup();
  readonly #forDecoder = new Wakeup();
  /** The earliest time that is still wanted. */
  #from = -Infinity;
  #received = 0;
  #isOver = false;
  #failure?: { error: unknown };

  constructor(engine: Engine, subject: Subject, time: number, manner: Manner) {
    this.#engine = engine;
    this.#subject = subject;
    this.#manner = manner;
    this.#decodeFrom(time).then(
      () => this.#end(),
      (error: unknown) => this.#end({ error }),
    );
  }

  async next(): Promise<Frame | undefined> {
    while (!this.#isOver && !this.#frames.length) await this.#forReader.wait();
    if (this.#failure && !this.#frames.length) throw this.#failure.error;
    if (!this.#isOver) this.#engine.tell({ type: 'frame-taken' });
    this.#forDecoder.wake();
    return this.#frames.shift();
  }

  close(): void {
    this.#end();
    this.#closing.abort();
    for (const frame of this.#frames.splice(0)) frame.close();
  }

  /** It takes several jobs where the browser cannot make ffmpeg wait. */
  async #decodeFrom(time: number): Promise<void> {
    if (time > 0) this.#from = (await this.#subject.index.frameAt(time)) - EPSILON;
    while (!this.#isOver && (await this.#decodeOn())) {
      const half = this.#frames.length / 2;
      while (!this.#isOver && this.#frames.length > half) await this.#forDecoder.wait();
    }
  }

  /** Tells whether there are more frames than it gave. */
  async #decodeOn(): Promise<boolean> {
    let triesLeft = MOST_ENTRIES;
    for await (const entry of await this.#findEntries()) {
      triesLeft--;
      const mayMiss = !this.#received && !entry.isAtStart && triesLeft > 0;
      const missed = new AbortController();
      const onFrame = (raw: RawFrame): void => {
        if (mayMiss && !this.#received && this.#timeOf(raw) > this.#from + MISS_SECONDS) missed.abort();
        if (!missed.signal.aborted) this.#receive(raw);
      };
      try {
        const signal = anySignal([this.#closing.signal, missed.signal]);
        const { wasCut = false } = await this.#engine.run(() => this.#jobFor(entry), { signal, onFrame });
        if (this.#received || !mayMiss) return wasCut;
      } catch (error) {
        if (!missed.signal.aborted) throw error;
      }
    }
    return false;
  }

  async #findEntries(): Promise<AsyncGenerator<Entry, void>> {
    const { entries, index } = this.#subject;
    if (this.#from === -Infinity) return entries.before(0);
    return entries.toKeyFrame(await index.groupAt(this.#from + EPSILON));
  }

  #jobFor(entry: Entry): Job {
    const { video, origin } = this.#subject;
    const { isHurried, isForOne } = this.#manner;
    const format = wantedFormatOf(video);
    const range = video.colours.fullRange ? 'pc' : 'tv';
    const filters = [
      'settb=AVTB',
      ...(this.#from > -Infinity ? [`select=gte(t\\,${(origin + video.delay + this.#from).toFixed(6)})`] : []),
      format === 'rgba' ? 'scale' : `scale=in_range=${range}:out_range=${range}:flags=bilinear`,
      `format=${format}`,
      'showinfo=checksum=0',
    ];
    const input = `-noautorotate -max_pixels ${MOST_PIXELS * 2} ${isHurried ? HURRY : ''}`;
    const frames = `-fps_mode passthrough -enc_time_base -1 -autoscale 0 ${isForOne ? '-frames:v 1' : ''}`;
    const output = `-map 0:${video.index} -vf ${filters.join()} ${frames} -flush_packets 1 -f rawvideo ${FRAME_DEVICE}`;
    return entry.job(input, output, { outputs: [], logMarks: [] });
  }

  #timeOf({ timestamp }: RawFrame): number {
    return timestamp - this.#subject.origin - this.#subject.video.delay;
  }

  #receive(raw: RawFrame): void {
    const engine = this.#engine;
    const time = this.#timeOf(raw);
    const frame = toFrame(raw, this.#subject.video, time, (pixels) =>
      engine.tell({ type: 'spare-buffer', pixels }, [pixels]),
    );
    // A damaged file may give a frame that is out of order, or has no time.
    if (this.#isOver || !(time >= this.#from)) {
      if (!this.#isOver) engine.tell({ type: 'frame-taken' });
      return frame.close();
    }
    this.#received++;
    this.#from = time + EPSILON;
    this.#frames.push(frame);
    this.#forReader.wake();
  }

  #end(failure?: { error: unknown }): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.#failure = failure;
    this.#forReader.wake();
    this.#forDecoder.wake();
  }
}
