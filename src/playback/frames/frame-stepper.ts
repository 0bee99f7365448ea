import type { VideoPlayback } from '../video-playback.js';
import { EPSILON, frameAfter, frameBefore, type FrameAt } from './frame-times.js';
import { fingerprint, tellsTimestamps, timestampOnScreen } from './shown-frame.js';

const CORRECTIONS = 4;
const FRAME_PATIENCE_MS = 2000;
const POLL_MS = 10;
/** Slow enough to pause on a frame before the next one comes. */
const SECONDS_PER_FRAME = 0.16;

/** Moves a `<video>` by whole frames. Frames go by their timestamps. */
export class FrameStepper {
  readonly #playback: VideoPlayback;
  readonly #video: HTMLVideoElement;
  readonly #openTimes: () => Promise<FrameAt>;
  readonly #fromFile: boolean;
  #frameAt?: FrameAt;
  #end = 0;
  #opening?: Promise<FrameAt>;
  /** Where the last step ended. */
  #rest?: { time: number; frame: number };

  constructor(playback: VideoPlayback, openTimes: () => Promise<FrameAt>, fromFile = false) {
    this.#fromFile = fromFile;
    this.#playback = playback;
    this.#video = playback.picture;
    this.#openTimes = openTimes;
  }

  async step(frames: number, signal: AbortSignal): Promise<boolean> {
    this.#frameAt = await (this.#opening ??= this.#openTimes()).catch((error: unknown) => {
      this.#opening = undefined;
      throw error;
    });
    // Chromium counts the duration of a fragmented MP4 from its first frame, and positions from 0.
    this.#end = this.#video.duration + (this.#fromFile ? Math.max(0, await this.#frameAt(0)) : 0);
    let frame = await this.#currentFrame(signal);
    let left = Math.abs(frames);
    for (; left; left--) {
      signal.throwIfAborted();
      const next = await (frames > 0 ? this.#after(frame) : frameBefore(this.#frameAt, frame));
      if (next === undefined) break;
      frame = next;
    }
    await this.#show(frame, signal);
    const told = timestampOnScreen(this.#video);
    const shown = told === undefined ? frame : await this.#frameAt(told);
    this.#rest = { time: this.#video.currentTime, frame: shown };
    return !left && shown === frame;
  }

  #after(frame: number): Promise<number | undefined> {
    return frameAfter(this.#frameAt!, frame, this.#end);
  }

  /** The timestamp that the browser gave for the last seek, if nothing has moved since and it can be believed. */
  #landedFrame(): number | undefined {
    const { landed } = this.#playback;
    return landed?.time === this.#video.currentTime && tellsTimestamps(this.#video) ? landed.frame : undefined;
  }

  /** After playback, the frame on screen is often not the one at `currentTime`, but its neighbour. */
  async #currentFrame(signal: AbortSignal): Promise<number> {
    const video = this.#video;
    const time = video.currentTime;
    if (this.#rest?.time === time) return this.#rest.frame;
    const told = timestampOnScreen(video) ?? this.#landedFrame();
    const frame = await this.#frameAt!(told ?? Math.min(time, this.#end - 3 * EPSILON));
    const onScreen = told === undefined && video.played.length && fingerprint(video);
    if (!onScreen) return frame;

    const next = (await this.#after(frame)) ?? frame;
    const likeliest = this.#playback.landed?.time === time ? [frame, next] : [next, frame];
    for (const candidate of [...likeliest, await this.#after(next), await frameBefore(this.#frameAt!, frame)]) {
      if (candidate === undefined) continue;
      await this.#show(candidate, signal);
      if (fingerprint(video) === onScreen) return candidate;
    }
    return frame;
  }

  async #seek(time: number, signal: AbortSignal): Promise<number | undefined> {
    signal.throwIfAborted();
    await this.#playback.seek(time);
    // At the very end Firefox may finish a seek before it has the frame, and no event tells when that comes.
    for (let waited = 0; this.#video.readyState === 1 && waited < FRAME_PATIENCE_MS; waited += POLL_MS) {
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
    const landed = timestampOnScreen(this.#video) ?? this.#landedFrame();
    return landed === undefined ? undefined : this.#frameAt!(landed);
  }

  async #show(frame: number, signal: AbortSignal): Promise<void> {
    const start = Math.max(0, frame);
    const length = ((await this.#after(frame)) ?? this.#end) - start;
    // Inside the frame, as browsers round; on a whole ms, so that `seek(tell())` shows the same frame.
    let time = length > 0.003 ? Math.round((start + Math.min(length / 2, 0.02)) * 1000) / 1000 : start + length / 2;

    // Chromium takes the frames of a WebM to be equally long, and so lands on a neighbour where they are not.
    let [tooEarly, tooLate] = [start, Infinity];
    for (let attempt = 0; attempt <= CORRECTIONS; attempt++) {
      const shown = await this.#seek(time, signal);
      if (shown === undefined || Math.abs(shown - frame) < EPSILON) return;
      if (shown < frame) tooEarly = time;
      else tooLate = time;
      time = tooLate === Infinity ? time + 0.008 * 2 ** attempt : (tooEarly + tooLate) / 2;
    }
    await this.#playInto(frame, length, signal);
  }

  /** In an open GOP or a fragmented MP4, no seek in Chromium reaches the B-frames before a key frame. Playback does. */
  async #playInto(frame: number, length: number, signal: AbortSignal): Promise<void> {
    for (const back of [1, 2, 4, 8, 16, 32]) {
      const shown = await this.#seek(Math.max(0, frame - back * length), signal);
      if (shown === undefined || shown < frame) break;
      if (frame < back * length) return;
    }
    signal.throwIfAborted();
    const video = this.#video;
    const { muted, playbackRate } = video;
    await new Promise<void>((resolve) => {
      let callback: number;
      const finish = (): void => {
        signal.removeEventListener('abort', finish);
        video.removeEventListener('ended', finish);
        video.cancelVideoFrameCallback(callback);
        clearTimeout(patience);
        video.pause();
        Object.assign(video, { muted, playbackRate });
        this.#playback.quiet = false;
        resolve();
      };
      const watch = (): void => {
        callback = video.requestVideoFrameCallback((_, { mediaTime }) =>
          mediaTime > frame - EPSILON ? finish() : watch(),
        );
      };
      const patience = setTimeout(finish, 10_000);
      signal.addEventListener('abort', finish);
      video.addEventListener('ended', finish);
      this.#playback.quiet = true;
      Object.assign(video, { muted: true, playbackRate: Math.max(1 / 16, Math.min(length / SECONDS_PER_FRAME, 8)) });
      watch();
      video.play().catch(() => 'The step was over, or overtaken, before playback had begun.');
    });
  }
}
