import { framesIn } from '../../mse/fragments.js';

/** hls.js and packagers round timestamps, by less than this. */
const UNEVEN_SECONDS = 0.0022;
/** Timestamps further than this from the segment's manifest time mean a discontinuity or a new period. */
const DISCONTINUITY_SECONDS = 0.5;

interface Segment {
  /** Frame start times, sorted. */
  readonly times: readonly number[];
  readonly end: number;
}

/** The frame times of the fetched segments, in seconds from the first frame. */
export class SegmentTimes {
  /** The time up to which the fetched frames keep the first segment's frame rate. */
  steadyUntil = Infinity;
  /** Keyed by start in ms, in order of arrival, as later segments overwrite earlier ones in the buffer. */
  readonly #segments = new Map<number, Segment>();
  #first?: { readonly start: number; readonly interval: number };
  #shift = Infinity;

  /** `start` is the segment's time by the manifest. */
  add(header: Uint8Array, bytes: Uint8Array, start: number): void {
    const frames = framesIn(header, bytes);
    const stamps = frames.map(({ pts }) => pts).sort((a, b) => a - b);
    const [stamp, next] = stamps;
    if (stamp === undefined) return;
    const { duration } = frames.at(-1)!;
    const first = (this.#first ??= { start, interval: next === undefined ? duration : next - stamp });
    const shift = start - first.start - stamp;
    if (Math.abs(shift - this.#shift) > DISCONTINUITY_SECONDS) this.#shift = shift;
    const times = stamps.map((time) => time + this.#shift);
    const end = times.at(-1)! + duration;
    const key = Math.round(times[0]! * 1000);
    this.#segments.delete(key);
    this.#segments.set(key, { times, end });

    // Packagers only estimate the last frame's duration, so it counts as uneven only if a whole frame is missing.
    const uneven = times.find((time, index) =>
      index + 1 < times.length
        ? Math.abs(times[index + 1]! - time - first.interval) > UNEVEN_SECONDS
        : duration > 1.5 * first.interval,
    );
    this.steadyUntil = Math.min(this.steadyUntil, uneven ?? Infinity);
  }

  /** Undefined if no fetched segment covers `time`. */
  frameAt(time: number): number | undefined {
    const segment = [...this.#segments.values()].findLast(({ times, end }) => times[0]! <= time && time < end);
    return segment?.times.findLast((frame) => frame <= time);
  }
}
