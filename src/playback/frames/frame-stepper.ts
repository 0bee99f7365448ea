import { tellsFrameTimeAfterSeek } from '../quirks.js';
import type { VideoPlayback } from '../video-playback.js';
import { EPSILON, JUST_BEFORE, frameAfter, frameBefore, type FrameAt } from './frame-times.js';
import { playUpTo } from './play-up-to.js';
import { fingerprint, timestampOnScreen } from './shown-frame.js';

/** How often a seek that lands on the wrong frame is corrected, and the first distance by which it is moved on. */
const CORRECTIONS = 4;
const NUDGE_SECONDS = 0.008;
const FRAME_PATIENCE_MS = 2000;
const POLL_MS = 10;
/** How many frames back to seek, in turn, for one from which to play up to a frame. */
const RUN_UPS = [1, 2, 4, 8, 16, 32];
const MAX_INSET_SECONDS = 0.02;
/** A shorter frame may have no whole ms safely inside it. */
const SHORT_FRAME_SECONDS = 0.003;

/** The frames of the media, and where the last of them ends. */
interface Timeline {
  readonly frameAt: FrameAt;
  readonly end: number;
}

/** Inside the frame, as browsers round; on a whole ms, so that `seek(tell())` shows the same frame. */
function timeInside(start: number, length: number): number {
  if (length <= SHORT_FRAME_SECONDS) return start + length / 2;
  return Math.round((start + Math.min(length / 2, MAX_INSET_SECONDS)) * 1000) / 1000;
}

/** Moves a `<video>` by whole frames. Frames go by their timestamps. */
export class FrameStepper {
  readonly #playback: VideoPlayback;
  readonly #video: HTMLVideoElement;
  readonly #openTimes: () => Promise<FrameAt>;
  readonly #hasFileTimeline: boolean;
  #opening?: Promise<FrameAt>;
  /** Where the last step ended. */
  #rest?: { time: number; frame: number };

  /** `hasFileTimeline` says that the browser reads the file itself, and is not fed. */
  constructor(playback: VideoPlayback, openTimes: () => Promise<FrameAt>, { hasFileTimeline = false } = {}) {
    this.#playback = playback;
    this.#video = playback.picture;
    this.#openTimes = openTimes;
    this.#hasFileTimeline = hasFileTimeline;
  }

  async step(frames: number, signal: AbortSignal): Promise<boolean> {
    const timeline = await this.#openTimeline();
    const { frameAt, end } = timeline;
    let frame = await this.#currentFrame(timeline, signal);
    let left = Math.abs(frames);
    while (left > 0) {
      signal.throwIfAborted();
      const next = await (frames > 0 ? frameAfter(frameAt, frame, end) : frameBefore(frameAt, frame));
      if (next === undefined) break;
      frame = next;
      left--;
    }
    await this.#show(timeline, frame, signal);
    const told = timestampOnScreen(this.#video);
    const shown = told === undefined ? frame : await frameAt(told);
    this.#rest = { time: this.#video.currentTime, frame: shown };
    return left === 0 && shown === frame;
  }

  async #openTimeline(): Promise<Timeline> {
    this.#opening ??= this.#openTimes();
    const frameAt = await this.#opening.catch((error: unknown) => {
      this.#opening = undefined;
      throw error;
    });
    const { duration } = this.#video;
    // Chromium counts the duration of a fragmented MP4 from its first frame, and positions from 0.
    const start = this.#hasFileTimeline ? Math.max(0, await frameAt(0)) : 0;
    return { frameAt, end: start + duration };
  }

  /** The timestamp that the browser gave for the last seek, if nothing has moved since and it can be believed. */
  #landedFrame(): number | undefined {
    const { landed } = this.#playback;
    return landed?.time === this.#video.currentTime && tellsFrameTimeAfterSeek() ? landed.frame : undefined;
  }

  /** After playback, the frame on screen is often not the one at `currentTime`, but its neighbour. */
  async #currentFrame(timeline: Timeline, signal: AbortSignal): Promise<number> {
    const { frameAt, end } = timeline;
    const video = this.#video;
    const time = video.currentTime;
    if (this.#rest?.time === time) return this.#rest.frame;
    const told = timestampOnScreen(video) ?? this.#landedFrame();
    const frame = await frameAt(told ?? Math.min(time, end - JUST_BEFORE));
    if (told !== undefined || !video.played.length) return frame;
    const onScreen = fingerprint(video);
    if (!onScreen) return frame;

    // The browser does not say which frame it shows, so the neighbours are shown until one looks the same.
    const next = (await frameAfter(frameAt, frame, end)) ?? frame;
    const likeliest = this.#playback.landed?.time === time ? [frame, next] : [next, frame];
    const candidates = [...likeliest, await frameAfter(frameAt, next, end), await frameBefore(frameAt, frame)];
    for (const candidate of candidates) {
      if (candidate === undefined) continue;
      await this.#show(timeline, candidate, signal);
      if (fingerprint(video) === onScreen) return candidate;
    }
    return frame;
  }

  /** Gives the frame that the seek landed on, where the browser tells it. */
  async #seek({ frameAt }: Timeline, time: number, signal: AbortSignal): Promise<number | undefined> {
    const video = this.#video;
    signal.throwIfAborted();
    await this.#playback.seek(time);
    // At the very end Firefox may finish a seek before it has the frame, and no event tells when that comes.
    for (let waited = 0; video.readyState === video.HAVE_METADATA && waited < FRAME_PATIENCE_MS; waited += POLL_MS) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    const landed = timestampOnScreen(video) ?? this.#landedFrame();
    return landed === undefined ? undefined : frameAt(landed);
  }

  async #show(timeline: Timeline, frame: number, signal: AbortSignal): Promise<void> {
    const { frameAt, end } = timeline;
    const start = Math.max(0, frame);
    const length = ((await frameAfter(frameAt, frame, end)) ?? end) - start;
    let time = timeInside(start, length);

    // Chromium takes the frames of a WebM to be equally long, and so lands on a neighbour where they are not.
    let tooEarly = start;
    let tooLate = Infinity;
    for (let attempt = 0; attempt <= CORRECTIONS; attempt++) {
      const shown = await this.#seek(timeline, time, signal);
      if (shown === undefined || Math.abs(shown - frame) < EPSILON) return;
      if (shown < frame) tooEarly = time;
      else tooLate = time;
      time = tooLate === Infinity ? time + NUDGE_SECONDS * 2 ** attempt : (tooEarly + tooLate) / 2;
    }
    await this.#playInto(timeline, frame, length, signal);
  }

  /** In an open GOP or a fragmented MP4, no seek in Chromium reaches the B-frames before a key frame. Playback does. */
  async #playInto(timeline: Timeline, frame: number, length: number, signal: AbortSignal): Promise<void> {
    for (const back of RUN_UPS) {
      const shown = await this.#seek(timeline, Math.max(0, frame - back * length), signal);
      if (shown === undefined || shown < frame) break;
      if (frame < back * length) return;
    }
    signal.throwIfAborted();
    await playUpTo(this.#playback, frame, length, signal);
  }
}
