import { frameAfter, isSameFrame, type Timeline } from './frame-times.js';
import { playUpTo } from './play-up-to.js';
import { tellsFrameTimeAfterSeek } from './quirks.js';
import { watchPlayedFrames, timestampOnScreen } from './shown-frame.js';
import type { Surface } from './surface.js';

/** The most retries of a seek that lands on the wrong frame, and the distance by which the first is moved. */
const CORRECTIONS = 4;
const NUDGE_SECONDS = 0.008;
/** How many frames before the target to seek, tried in turn, in order to play up to it. */
const PRE_ROLLS = [1, 2, 4, 8, 16, 32];
const MAX_INSET_SECONDS = 0.02;
/** A shorter frame may have no whole ms safely inside it. */
const SHORT_FRAME_SECONDS = 0.003;

/** Seeks the `<video>` itself to an exact frame. Frames are identified by their timestamps. */
export class FrameSeeker {
  readonly #surface: Surface;
  readonly #timeline: Timeline;
  readonly #playedFrame: () => number | undefined;

  constructor(surface: Surface, timeline: Timeline) {
    this.#surface = surface;
    this.#timeline = timeline;
    this.#playedFrame = watchPlayedFrames(surface.video);
  }

  /** The timestamp of the frame on screen, if the browser exposes it. */
  async toldFrame(): Promise<number | undefined> {
    await this.#surface.drawn?.();
    const { video, paintedTime } = this.#surface;
    const { landed } = video;
    const hasNotMoved = landed?.time === video.currentTime && tellsFrameTimeAfterSeek();
    const told = paintedTime ?? timestampOnScreen(video) ?? (hasNotMoved ? landed.frame : this.#playedFrame());
    return told === undefined ? undefined : this.#timeline.frameAt(told);
  }

  /** A time inside the frame, as browsers round, and on a whole ms, so that `seek(tell())` shows the same frame. */
  async timeInside(frame: number): Promise<number> {
    const start = Math.max(0, frame);
    const length = await this.#lengthOf(frame);
    if (length <= SHORT_FRAME_SECONDS) return start + length / 2;
    return Math.round((start + Math.min(length / 2, MAX_INSET_SECONDS)) * 1000) / 1000;
  }

  /** Returns the timestamp of the frame that is actually shown. */
  async show(frame: number, signal: AbortSignal): Promise<number> {
    let time = await this.timeInside(frame);
    // Canvas-rendered video needs no correction: if the decoder skips the frame, the previous one stays.
    if (this.#surface.paintedTime !== undefined) return this.#seek(time, signal).then(() => frame);

    // Chromium assumes that all frames of a WebM are equally long, and otherwise lands on a neighbour. Bisect.
    let tooEarly = Math.max(0, frame);
    let tooLate = Infinity;
    for (let attempt = 0; attempt <= CORRECTIONS; attempt++) {
      const shown = await this.#seek(time, signal);
      if (shown === undefined || isSameFrame(shown, frame)) return frame;
      if (shown < frame) tooEarly = time;
      else tooLate = time;
      time = tooLate === Infinity ? time + NUDGE_SECONDS * 2 ** attempt : (tooEarly + tooLate) / 2;
    }
    await this.#playInto(frame, signal);
    return (await this.toldFrame()) ?? frame;
  }

  async #lengthOf(frame: number): Promise<number> {
    const { frameAt, end } = this.#timeline;
    return ((await frameAfter(frameAt, frame, end)) ?? end) - Math.max(0, frame);
  }

  async #seek(time: number, signal: AbortSignal): Promise<number | undefined> {
    signal.throwIfAborted();
    await this.#surface.seek(time, signal);
    signal.throwIfAborted();
    return this.toldFrame();
  }

  /** In an open GOP or a fragmented MP4, no seek in Chromium reaches the B-frames before a key frame. Playback does. */
  async #playInto(frame: number, signal: AbortSignal): Promise<void> {
    const length = await this.#lengthOf(frame);
    for (const back of PRE_ROLLS) {
      const shown = await this.#seek(Math.max(0, frame - back * length), signal);
      if (shown === undefined || shown < frame) break;
      if (frame < back * length) return;
    }
    signal.throwIfAborted();
    await playUpTo(this.#surface.video, frame, length, signal);
  }
}
