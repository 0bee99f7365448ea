import type { BitmapFormat, TextReader, TextSample } from '../../probe/media-info.js';
import { isSelfContained, MOST_DEPENDENT_SAMPLES } from '../../probe/bitmap-formats.js';
import { utf8 } from '../../util/bytes.js';
import type { DecodeRequest } from './protocol.js';

const MOST_BYTES = 256 * 2 ** 20;

/** The samples of a bitmap track that have been read, still encoded. */
export class BitmapSamples {
  readonly #format: BitmapFormat;
  readonly #header: string;
  /** Sorted by start time. */
  #samples: TextSample[] = [];
  /** The time ranges that have been read. Outside them, an unread sample may have replaced the last known one. */
  #readRanges: { from: number; to: number }[] = [];

  constructor({ format, header }: TextReader) {
    this.#format = format as BitmapFormat;
    this.#header = utf8(header);
  }

  /** Throws if the track would be too large. */
  add(samples: readonly TextSample[], from: number, to: number): void {
    const keyOf = ({ start, bytes }: TextSample): string => `${start.toFixed(3)} ${bytes[0]} ${bytes.length}`;
    // The known samples win, as the layer compares samples by identity.
    const all = [...new Map([...samples, ...this.#samples].map((sample) => [keyOf(sample), sample])).values()];
    if (all.reduce((sum, { bytes }) => sum + bytes.length, 0) > MOST_BYTES) {
      throw new Error(`It is larger than the limit of ${MOST_BYTES / 2 ** 20} MiB.`);
    }
    this.#samples = all.sort((a, b) => a.start - b.start);
    this.#readRanges.push({ from, to });
  }

  /** The last sample to have begun by a time, and when the next begins. */
  at(time: number): { sample?: TextSample; nextStart: number } {
    const index = this.#samples.findLastIndex(({ start }) => start <= time);
    const isRead = this.#readRanges.some(({ from, to }) => from <= time && time < to);
    return {
      sample: isRead ? this.#samples[index] : undefined,
      nextStart: this.#samples[index + 1]?.start ?? Infinity,
    };
  }

  requestFor(sample: TextSample): DecodeRequest {
    const end = this.#samples.indexOf(sample) + 1;
    const recent = this.#samples.slice(Math.max(0, end - MOST_DEPENDENT_SAMPLES), end).map(({ bytes }) => bytes);
    const first = recent.findLastIndex((bytes) => isSelfContained(this.#format, bytes));
    return { format: this.#format, header: this.#header, samples: recent.slice(Math.max(0, first)) };
  }
}
