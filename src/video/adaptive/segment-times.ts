import { framesIn } from '../../mse/fragments.js';

/** hls.js and packagers round timestamps, by less than this. */
const UNEVEN_SECONDS = 0.0022;
/** A segment whose timestamps are further than this from its place in the manifest is of another period. */
const DISCONTINUITY_SECONDS = 0.5;

interface Segment {
  /** In order. */
  readonly times: readonly number[];
  readonly end: number;
}

/** When the frames begin in the segments that an engine has fetched, in seconds from the first frame. */
export class SegmentTimes {
  /** The last frame up to which all of them keep the rate of the first. */
  steadyUntil = Infinity;
  /** By their start in ms. Those that came last are last, as they replace the others in the buffer. */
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

    // Packagers only estimate how long a segment's last frame lasts, so that counts only if a frame is missing there.
    const uneven = times.find((time, index) =>
      index + 1 < times.length
        ? Math.abs(times[index + 1]! - time - first.interval) > UNEVEN_SECONDS
        : duration > 1.5 * first.interval,
    );
    this.steadyUntil = Math.min(this.steadyUntil, uneven ?? Infinity);
  }

  /** Gives nothing where no segment has been fetched. */
  frameAt(time: number): number | undefined {
    const segment = [...this.#segments.values()].findLast(({ times, end }) => times[0]! <= time && time < end);
    return segment?.times.findLast((frame) => frame <= time);
  }
}
