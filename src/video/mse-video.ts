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

/** A source that fails more often than this is itself at fault. */
const MOST_RACES = 5;
const races = new WeakMap<BackendContext['state'], number>();

/** Until a media source of this page has shown a frame or failed. */
let isColdStart = true;

/** What a `<video>` on Media Source Extensions needs beyond one that plays a file. */
export class MseVideo {
  readonly video: Video;
  /** A failure before the first frame may be the browser's, and earns a second try. */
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
      // An element that ends just as its last frame is sought pauses, which is not the viewer's doing.
      toggled: (playing) => void ((this.#seeksForLastFrame && !playing) || toggled(playing)),
      moved: (time) => this.#isPartOfPlayback(time) || moved(time),
    };
    this.video = new (videoClass())(context, { offset, report });
    const noteTime = (): void => {
      if (!this.video.element.seeking) this.#lastTime = this.video.currentTime;
    };
    this.video.element.addEventListener('timeupdate', noteTime, { signal: context.signal });
    // Capturing comes before an engine's own handling of the error.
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

  /** Chromium shows no new frame after a seek beyond the last, which is where the end lies if the audio is any longer. */
  async seek(time: number, overtaken?: AbortSignal): Promise<void> {
    const { video } = this;
    await this.#seek(time, overtaken);
    const lastFrame = (this.#videoEnd() ?? Infinity) - video.offset - LAST_FRAME_INSET_SECONDS;
    // A frame that has shown meanwhile may be that of an overtaken seek.
    const lacksFrame = video.width && (video.landed?.frame ?? 0) < lastFrame && video.currentTime > lastFrame;
    if (!lacksFrame) return;
    // A buffer of both video and audio ends with the audio, and B-frames may put the video later by the offset.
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
    // The next attempt may be listening before this event is over.
    event.stopImmediatePropagation();
    context.report.failed(sourceLostError(element.error));
  };

  #seek(time: number, overtaken?: AbortSignal): Promise<void> {
    const { video } = this;
    const { buffered, currentTime } = video.element;
    // A seek that waits for data has nothing to finish.
    const mayOverlap = !listRanges(buffered).some(({ start, end }) => start <= currentTime && currentTime < end);
    return video.seek(time, overtaken, mayOverlap);
  }

  /** An engine's nudge, or its jump over a gap in the media, is no seek of the viewer's. */
  #isPartOfPlayback(time: number): boolean {
    const { element, offset, sentTo: before = this.#lastTime } = this.video;
    const isNudgeFrom = (from: number): boolean => time >= from - ROUNDING_SECONDS && time < from + NUDGE_SECONDS;
    const starts = listRanges(element.buffered).map(({ start }) => start - offset);
    // The browser moves a seek to the end when the media turns out to be shorter.
    const isCutBack = before > time && time + offset >= element.duration - END_TOLERANCE_SECONDS;
    return isCutBack || isNudgeFrom(before) || starts.some((start) => start > before && isNudgeFrom(start));
  }
}
