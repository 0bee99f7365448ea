import { LiveEngine, type EngineControls } from '../../live/live-engine.js';
import type { BackendContext } from '../../player/backend.js';
import type { Frames } from '../../player/frames.js';
import { clamp } from '../../util/math.js';
import { rangeUpTo, toTimeRanges, type TimeRange } from '../../util/time-ranges.js';
import { MseVideo } from '../mse-video.js';
import { playbackOf, type VideoPlayback } from '../video-playback.js';
import type { Video } from '../video.js';
import { SegmentTimes } from './segment-times.js';
import { StreamChoices } from './stream-choices.js';

/** Shaka reports this duration for a live stream instead of `Infinity`. */
const ENDLESS_SECONDS = 2 ** 32;
/** Smaller duration changes are ignored: the last segment rarely ends exactly where the manifest says. */
const LENGTH_SLACK_SECONDS = 0.25;
/** If the first segment starts later than this, the stream has lost its beginning, like an ended broadcast. */
const LATE_START_SECONDS = 0.5;

export interface StreamEngine extends EngineControls {
  /** The part of a live stream that can be played without a stall, while the engine knows it. */
  window(): TimeRange | undefined;
  /** The end of the buffered video. */
  videoEnd(): number | undefined;
}

/** A `<video>` that hls.js or Shaka feeds. */
export class AdaptiveStream {
  readonly context: BackendContext;
  readonly video: Video;
  readonly live: LiveEngine;
  readonly choices: StreamChoices;
  duration = NaN;
  readonly #mse: MseVideo;
  readonly #engine: StreamEngine;
  readonly #times = new SegmentTimes();
  /** The first video segment, and its init segment. */
  readonly #first: { header?: Uint8Array; segment?: Uint8Array; start?: number } = {};
  #latestHeader?: Uint8Array;
  #videoStart?: number;

  constructor(context: BackendContext, engine: StreamEngine) {
    const { report, state, source, signal } = context;
    this.context = context;
    this.#engine = engine;
    this.#mse = new MseVideo(
      context,
      0,
      {
        changed: (fact) => (fact !== 'duration' || this.#measure()) && report.changed(fact),
        // Engines seek to stay inside the live window, which must not restart a stopped stream.
        moved: (time) => this.live.isHungUp || report.moved(time),
      },
      () => (isFinite(this.duration) ? engine.videoEnd() : undefined),
    );
    this.video = this.#mse.video;
    this.live = new LiveEngine(this, engine);
    this.choices = new StreamChoices(context);
    state.keepTracksOf(source.address);
    // Live times count from when the stream was opened, so its cues are invalid after reopening.
    signal.addEventListener('abort', () => this.duration === Infinity && state.keepTracksOf());
  }

  get currentTime(): number {
    const { element, currentTime } = this.video;
    return element.ended && isFinite(this.duration) ? this.duration : clamp(currentTime, 0, this.duration || Infinity);
  }

  get seekable(): TimeRanges {
    const { duration } = this;
    const window = this.#engine.window();
    if (!isFinite(duration)) return window ? toTimeRanges([window]) : this.video.element.seekable;
    const startsLate = window && window.start - this.video.offset > LATE_START_SECONDS;
    return startsLate ? toTimeRanges([{ ...window, end: duration }]) : rangeUpTo(duration);
  }

  play(): void | Promise<void> {
    this.live.play();
    return this.video.play();
  }

  seek(time: number, overtaken?: AbortSignal): Promise<void> {
    return this.live.follow(this.#seek(time, overtaken));
  }

  /** Sets the element's time at which the media begins, and the duration. Call before the first frame. */
  beginAt(offset: number, duration: number): void {
    this.video.beginAt(offset);
    this.duration = duration;
  }

  /** Records the frame times of a video segment. The first one may arrive before its init segment. */
  noteSegment(bytes: Uint8Array, isHeader: boolean, start: number): void {
    const first = this.#first;
    if (isHeader) this.#latestHeader = bytes;
    if (first.header && first.segment) {
      if (!isHeader && this.duration !== Infinity) this.#times.add(this.#latestHeader!, bytes, start);
      return;
    }
    if (isHeader) first.header = bytes;
    else if (start < (first.start ?? Infinity)) Object.assign(first, { segment: bytes, start });
    if (first.header && first.segment) this.#times.add(first.header, first.segment, first.start!);
  }

  /** Keeps the first buffered video time: in a hidden tab, the browser does not report the first frame's. */
  noteVideoStart(time?: number): void {
    if (time !== undefined) this.#videoStart ??= Math.max(0, time - this.video.offset);
  }

  /** Resolves when the first frame shows. `failure` rejects if the engine gives up. */
  async open(failure: Promise<never>, ...own: Partial<VideoPlayback>[]): Promise<VideoPlayback> {
    const { video, live, choices } = this;
    await this.#mse.ready(failure);
    failure.catch(this.context.report.failed);
    this.#measure();
    const state = (): Pick<AdaptiveStream, 'duration' | 'currentTime' | 'seekable'> => this;
    const mse = this.#mse;
    const members: Partial<VideoPlayback> = {
      get duration() {
        return state().duration;
      },
      get currentTime() {
        return state().currentTime;
      },
      get seekable() {
        return state().seekable;
      },
      get buffered() {
        return mse.buffered;
      },
      get keepsPatience() {
        return live.isOnAir;
      },
      choices: choices.offered,
      play: () => this.play(),
      pause(): void {
        live.pause();
        video.pause();
      },
      seek: (time, overtaken) => this.seek(time, overtaken),
      hangUp: () => live.hangUp(),
      frames: video.width ? () => this.#openFrames(playback) : undefined,
    };
    const playback: VideoPlayback = playbackOf(video, members, ...own);
    return playback;
  }

  /** May seek twice: until the last segment loads, the element's duration is the manifest's, short by the offset. */
  async #seek(time: number, overtaken?: AbortSignal): Promise<void> {
    const { element, offset } = this.video;
    const end = element.duration;
    await this.#mse.seek(time, overtaken);
    const fellShort = time + offset > end && element.duration > end;
    if (fellShort && !overtaken?.aborted) await this.#mse.seek(time, overtaken);
  }

  /** Updates the duration, and returns whether it changed. */
  #measure(): boolean {
    const told = this.video.duration >= ENDLESS_SECONDS ? Infinity : this.video.duration;
    if (told === this.duration || Math.abs(told - this.duration) < LENGTH_SLACK_SECONDS) return false;
    this.duration = told;
    this.live.updateWatch();
    return true;
  }

  async #openFrames(playback: VideoPlayback): Promise<Frames> {
    const { segmentStepper } = await import('./segment-stepper.js');
    return segmentStepper(
      playback,
      new Blob([this.#first.header ?? '', this.#first.segment ?? ''] as BlobPart[]),
      this.video.firstFrame ?? this.#videoStart ?? 0,
      this.#times,
    );
  }
}
