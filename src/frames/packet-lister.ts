import type { EncodedPacket, EncodedPacketSink } from 'mediabunny';
import { TaskQueue } from '../util/task-queue.js';
import { timeSlicer } from '../util/time-slice.js';
import { RateWatch, REORDER_FRAMES, type FrameLister } from './frame-counter.js';
import { EPSILON } from './frame-times.js';

const RUNS_HELD = 6;
const MOST_FRAMES_IN_RUN = 4000;
/** Up to this far ahead, reading forward is quicker than looking for a key frame. */
const NEAR_SECONDS = 4;
/** The `show_frame` bit of a VP8 frame. A frame without it is only a reference for others. */
const VP8_SHOW_FRAME = 0x10;

/** The frames from a key frame on, as far as they have been read. */
interface Run {
  start: number;
  readonly key: number;
  /** Sorted. Reordered frames may still be inserted among the last `REORDER_FRAMES`. */
  readonly times: number[];
  last: EncodedPacket | null;
}

const endOf = ({ times, last }: Run): number => (last ? (times.at(-REORDER_FRAMES - 1) ?? -Infinity) : Infinity);

/** Lists a track's frames by reading its packets, and caches them, as each lookup in MPEG-TS is a bisection. */
export class PacketLister implements FrameLister {
  readonly rateWatch = new RateWatch();
  readonly #sink: EncodedPacketSink;
  /** Decoding begins here. */
  readonly #firstKey: EncodedPacket;
  readonly #options: { metadataOnly: boolean };
  readonly #queue = new TaskQueue();
  readonly #giveWay = timeSlicer();
  #runs: Run[] = [];

  constructor(sink: EncodedPacketSink, firstKey: EncodedPacket, isVp8: boolean) {
    this.#sink = sink;
    this.#firstKey = firstKey;
    this.#options = { metadataOnly: !isVp8 };
  }

  async *all(): AsyncGenerator<number, void> {
    const first = this.#firstKey;
    for (let packet: EncodedPacket | null = first; packet; packet = await this.#after(packet)) {
      if (packet.timestamp >= first.timestamp) yield packet.timestamp;
    }
  }

  /** The result starts with the frame that shows at `from`, or an earlier one. */
  async between(from: number, to: number): Promise<readonly number[]> {
    const held = this.#runs.find((run) => run.start <= from && to < endOf(run));
    return (held ?? (await this.#queue.run(() => this.#read(from, to)))).times;
  }

  async #read(from: number, to: number): Promise<Run> {
    const reaches = (run: Run, time: number): boolean => run.start <= from && (!run.last || time <= run.times.at(-1)!);
    let run = this.#runs.find((each) => reaches(each, from - NEAR_SECONDS));
    if (!run) {
      const found = from > this.#firstKey.timestamp ? await this.#sink.getKeyPacket(from, this.#options) : null;
      const key = found ?? this.#firstKey;
      const start = key.timestamp < this.#firstKey.timestamp + EPSILON ? -Infinity : key.timestamp;
      const fresh = { start, key: key.timestamp, times: [key.timestamp], last: key };
      run = this.#runs.find((each) => reaches(each, key.timestamp)) ?? fresh;
    }
    this.#runs = [run, ...this.#runs.filter((other) => other !== run)].slice(0, RUNS_HELD);
    await this.#extend(run, from, to);
    return run;
  }

  async #extend(run: Run, from: number, to: number): Promise<void> {
    const { times } = run;
    while (run.last && endOf(run) <= to) {
      run.last = await this.#after(run.last);
      const time = run.last?.timestamp ?? -Infinity;
      // The leading frames of an open GOP, which show before its key frame, belong to the previous run.
      if (time >= run.key) times.splice(times.findLastIndex((other) => other <= time) + 1, 0, time);
      this.rateWatch.note(run.last ? times.slice(-REORDER_FRAMES - 2, -REORDER_FRAMES) : times.slice(0, -1));
      if (times.length > MOST_FRAMES_IN_RUN && times[MOST_FRAMES_IN_RUN / 2]! < from) {
        times.splice(0, MOST_FRAMES_IN_RUN / 2);
        run.start = times[0]!;
      }
    }
  }

  async #after(packet: EncodedPacket): Promise<EncodedPacket | null> {
    await this.#giveWay();
    const next = await this.#sink.getNextPacket(packet, this.#options);
    const isHidden = next && !this.#options.metadataOnly && !((next.data[0] ?? VP8_SHOW_FRAME) & VP8_SHOW_FRAME);
    return isHidden ? this.#after(next) : next;
  }
}
