import { isSeekRaceError, mayFailFirstMediaSource } from '../mse/quirks.js';
import type { BackendContext, Reporter } from '../player/backend.js';
import { toMediaCtrlError } from '../util/errors.js';
import { END_TOLERANCE_SECONDS, listRanges, toTimeRanges } from '../util/time-ranges.js';
import { videoClass } from './gstreamer-video.js';
import { sourceLostError } from './video-error.js';
import type { Video } from './video.js';

const ROUNDING_SECONDS = 0.001;
const LAST_FRAME_INSET_SECONDS = 0.002;
/** Engines move the position by less than this to get a stalled element going. */
const NUDGE_SECONDS = 0.5;

/** The most times that the media is reopened after a seek race. Beyond that, the media itself is taken to be at fault. */
const MOST_RACES = 5;
const races = new WeakMap<BackendContext['state'], number>();

/** True until a `MediaSource` on this page has shown a frame or failed. */
let isColdStart = true;

/** What a `<video>` on Media Source Extensions needs beyond one that plays a file. */
export class MseVideo {
  readonly video: Video;
  /** A failure before the first frame may be the browser's fault, and is retried once. */
  readonly isFirstSource = isColdStart && mayFailFirstMediaSource();
  readonly #videoEnd: () => number | undefined;
  /** The position before the seek that is under way. */
  #lastTime = 0;
  #seeksForLastFrame = 0;

  /** `videoEnd` gives the element's time up to which frames are buffered. */
  constructor(
    context: BackendContext,
    offset: number,
    intercepted: Partial<Reporter>,
    videoEnd: () => number | undefined,
  ) {
    this.#videoEnd = videoEnd;
    const { moved, toggled } = { ...context.report, ...intercepted };
    const report: Partial<Reporter> = {
      ...intercepted,
      // Ignore the pause of an element that ends while we seek to its last frame.
      toggled: (playing) => void ((this.#seeksForLastFrame && !playing) || toggled(playing)),
      moved: (time) => this.#isPartOfPlayback(time) || moved(time),
    };
    this.video = new (videoClass())(context, { offset, report });
    const noteTime = (): void => {
      if (!this.video.element.seeking) this.#lastTime = this.video.currentTime;
    };
    this.video.element.addEventListener('timeupdate', noteTime, { signal: context.signal });
    // Capture, to run before the error handler of hls.js or Shaka.
    this.video.element.addEventListener('error', this.#reopenAfterRace, { capture: true, signal: context.signal });
  }

  /** Resolves when the first frame shows. `failure` rejects if whatever feeds the element gives up. */
  async ready(failure: Promise<never>): Promise<void> {
    try {
      await Promise.race([this.video.ready(), failure]);
      isColdStart = false;
    } catch (thrown) {
      const { kind, finding } = toMediaCtrlError(thrown);
      if (!this.isFirstSource || this.video.context.signal.aborted || kind === 'network' || finding) throw thrown;
      isColdStart = false;
      throw sourceLostError(thrown);
    }
  }

  get buffered(): TimeRanges {
    const { element, offset } = this.video;
    const ranges = listRanges(element.buffered).filter(({ end }) => end > offset);
    return toTimeRanges(ranges.map(({ start, end }) => ({ start: Math.max(0, start - offset), end: end - offset })));
  }

  /** Chromium shows no new frame after a seek past the last one, as when the audio is longer. Seek to that frame first. */
  async seek(time: number, overtaken?: AbortSignal): Promise<void> {
    const { video } = this;
    await this.#seek(time, overtaken);
    const lastFrame = (this.#videoEnd() ?? Infinity) - video.offset - LAST_FRAME_INSET_SECONDS;
    // A frame that has shown meanwhile may be that of an overtaken seek.
    const lacksFrame = video.width && (video.landed?.frame ?? 0) < lastFrame && video.currentTime > lastFrame;
    if (!lacksFrame) return;
    // A muxed buffer's range ends with the audio, and B-frames may put the last video frame up to `offset` later.
    const later = Math.min(lastFrame + video.offset, time - LAST_FRAME_INSET_SECONDS);
    this.#seeksForLastFrame++;
    try {
      for (const target of later > lastFrame ? [lastFrame, later, time] : [lastFrame, time]) {
        if (!overtaken?.aborted) await this.#seek(target, overtaken);
      }
    } finally {
      this.#seeksForLastFrame--;
    }
  }

  readonly #reopenAfterRace = (event: Event): void => {
    const { element, context } = this.video;
    const count = races.get(context.state) ?? 0;
    if (!isSeekRaceError(element.error) || count >= MOST_RACES) return;
    races.set(context.state, count + 1);
    // Keep this event from the next attempt, whose listeners may be added before it has been dispatched.
    event.stopImmediatePropagation();
    context.report.failed(sourceLostError(element.error));
  };

  #seek(time: number, overtaken?: AbortSignal): Promise<void> {
    const { video } = this;
    // Do not wait for an earlier seek whose target is not buffered.
    const mayOverlap = !isBuffered(video.element, video.element.currentTime);
    return video.seek(time, overtaken, mayOverlap);
  }

  /** Whether a seek is an engine's nudge or gap jump, which is not reported as the viewer's. */
  #isPartOfPlayback(time: number): boolean {
    const { element, offset, sentTo: before = this.#lastTime } = this.video;
    const isNudgeFrom = (from: number): boolean => time >= from - ROUNDING_SECONDS && time < from + NUDGE_SECONDS;
    const starts = listRanges(element.buffered).map(({ start }) => start - offset);
    // The browser clamps a seek to the end when the media turns out to be shorter.
    const isCutBack = before > time && time + offset >= element.duration - END_TOLERANCE_SECONDS;
    return isCutBack || isNudgeFrom(before) || starts.some((start) => start > before && isNudgeFrom(start));
  }
}

export const isBuffered = ({ buffered }: HTMLMediaElement, time: number): boolean =>
  listRanges(buffered).some(({ start, end }) => start <= time && time < end);
