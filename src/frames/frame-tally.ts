import type { FrameCounts } from '../util/frame-counts.js';
import type { FrameReader, FrameSource } from './frame-source.js';
import { EPSILON } from './frame-times.js';

/** Counts the frames of painted video that are shown, and those that playback passes without showing them. */
export class FrameTally {
  /** The source, with a note taken of each frame that is read. */
  readonly source: FrameSource;
  #shown = 0;
  #dropped = 0;
  /** The times of the frames that have been decoded or left out, and that playback has yet to pass. */
  #ahead: number[] = [];
  #lastDecoded = NaN;
  /** The mean duration of a frame, from the runs that leave none out. */
  readonly #measured = { seconds: 0, frames: 0 };
  #isSkipping = false;

  constructor(source: FrameSource) {
    this.source = {
      keyFrameAt: (time, signal) => source.keyFrameAt(time, signal),
      frameAt: (time) => source.frameAt(time),
      readFrom: (time, isHurried) => this.#watch(source.readFrom(time, isHurried), !!isHurried),
    };
  }

  get counts(): FrameCounts {
    return { totalVideoFrames: this.#shown + this.#dropped, droppedVideoFrames: this.#dropped };
  }

  /** The decoder is sent on to a key frame. The frames before that one are dropped undecoded. */
  noteSkip(): void {
    this.#isSkipping = true;
  }

  /** Playback has reached the frame at `time`, so any before it that has not been shown is dropped. */
  notePassed(time: number): void {
    this.#dropped += this.#ahead.filter((each) => each < time - EPSILON).length;
    this.#ahead = this.#ahead.filter((each) => each >= time - EPSILON);
  }

  /** A seek passes the frames before this one without dropping them. */
  noteShown(time: number): void {
    this.#shown++;
    this.#ahead = this.#ahead.filter((each) => each > time + EPSILON);
  }

  #watch(reader: FrameReader, isHurried: boolean): FrameReader {
    const followsSkip = this.#isSkipping;
    let isFirst = true;
    let isClosed = false;
    this.#isSkipping = false;
    if (!followsSkip) this.#ahead = [];
    return {
      next: async () => {
        const frame = await reader.next();
        if (!frame || isClosed) return frame;
        if (isFirst ? followsSkip : isHurried) this.#addLeftOut(frame.time);
        else if (!isFirst) this.#measure(frame.time);
        isFirst = false;
        this.#lastDecoded = frame.time;
        this.#ahead.push(frame.time);
        return frame;
      },
      close(): void {
        isClosed = true;
        reader.close();
      },
    };
  }

  #measure(time: number): void {
    this.#measured.seconds += time - this.#lastDecoded;
    this.#measured.frames++;
  }

  /** Frames that were never decoded have no known times, and are counted by the mean frame rate. */
  #addLeftOut(next: number): void {
    const { seconds, frames } = this.#measured;
    const gap = next - this.#lastDecoded;
    const intervals = seconds > 0 ? Math.round((gap * frames) / seconds) : 0;
    for (let index = 1; index < intervals; index++) this.#ahead.push(this.#lastDecoded + (gap * index) / intervals);
  }
}
