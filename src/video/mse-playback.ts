import { completeDownload } from '../io/download-progress.js';
import { MediaFeed, ROUNDING_SECONDS, START_SLACK_SECONDS } from '../mse/media-feed.js';
import type { Producer } from '../mse/producer.js';
import { failsSeekDuringDecoderSetUp } from '../mse/quirks.js';
import type { BackendContext } from '../player/backend.js';
import { MediaCtrlError } from '../util/errors.js';
import { rangeUpTo } from '../util/time-ranges.js';
import { MseVideo } from './mse-video.js';
import { videoError } from './video-error.js';
import { playbackOf, type VideoPlayback } from './video-playback.js';
import type { Video } from './video.js';

/** Plays a `Producer`'s fragments in a `<video>` through Media Source Extensions. */
export class MsePlayback {
  readonly video: Video;
  readonly #mse: MseVideo;
  readonly #feed: MediaFeed;
  /** The duration that the file states. Its tracks may end slightly before or after that. */
  readonly #duration: number;
  /** Rejects `open()` while that is under way, and reports to the player afterwards. */
  #fail: (error: unknown) => void;
  #soughtTime = 0;

  constructor(context: BackendContext, producer: Producer) {
    const { report, signal } = context;
    const { offset = 0, duration } = producer;
    this.#duration = duration - offset;
    this.#fail = report.failed;
    this.#mse = new MseVideo(
      context,
      offset,
      {
        changed: (fact) => fact === 'duration' || report.changed(fact),
        ended: () => (this.#feed.cutShort ? report.failed(this.#feed.cutShort) : report.ended()),
        failed: (error) => report.failed(this.#explain(error)),
      },
      () => this.#feed.videoEnd,
    );
    this.video = this.#mse.video;
    const { element } = this.video;
    // A failed element refuses appends even before it fires `error`, so report its own error as the cause.
    const fail = (error: unknown): void => this.#fail(element.error ? this.#explain(videoError(element.error)) : error);
    this.#feed = new MediaFeed(element, producer, signal, fail);
  }

  /** Resolves when the first frame shows, with a playback to which the members in `own` have been added. */
  async open(own: Partial<VideoPlayback> = {}): Promise<VideoPlayback> {
    const { video } = this;
    const { signal, report } = video.context;
    const failure = new Promise<never>((_, reject) => {
      this.#fail = reject;
    });
    this.#feed.attach(video.offset, signal, this.#mse.isFirstSource);
    await this.#mse.ready(failure);
    if (video.offset && failsSeekDuringDecoderSetUp()) await Promise.race([this.seek(0), failure]);
    this.#fail = report.failed;
    failure.catch(report.failed);
    return playbackOf(video, this.#members(), own);
  }

  async seek(wanted: number, overtaken?: AbortSignal): Promise<void> {
    const { element, offset, context } = this.video;
    // Once the stream has ended, the element's own duration is where the media really ends.
    const time = Math.min(wanted, element.duration - offset);
    this.#soughtTime = time;
    const clearing = this.#feed.prepareSeek(time + offset);
    if (clearing) await clearing;
    context.signal.throwIfAborted();
    return this.#mse.seek(time, overtaken);
  }

  /** Blames a truncated file for the element's error: Chromium 147 fails on the partial last frame of a FLAC. */
  #explain(cause: unknown): unknown {
    if (!this.#feed.cutShort) return cause;
    return new MediaCtrlError('decode', 'The file is cut short.', { cause, finding: 'cut-short' });
  }

  #members(): Partial<VideoPlayback> {
    const { context } = this.video;
    const mse = this.#mse;
    const readTime = (): number => this.#currentTime;
    return {
      duration: this.#duration,
      seekable: rangeUpTo(this.#duration),
      download: completeDownload(context.source.blob),
      get currentTime() {
        return readTime();
      },
      get buffered() {
        return mse.buffered;
      },
      seek: (time, overtaken) => this.seek(time, overtaken),
    };
  }

  get #currentTime(): number {
    const { element, currentTime } = this.video;
    const { ended, buffered } = element;
    if (ended && !this.#feed.cutShort) return this.#duration;
    // The element cannot be before the later track's first sample. Report the seek target there, so that 0 reads as 0.
    const isAtFirstSample = buffered.length > 0 && element.currentTime <= buffered.start(0) + 2 * ROUNDING_SECONDS;
    const isAtStart = isAtFirstSample && currentTime < START_SLACK_SECONDS;
    return Math.max(0, Math.min(currentTime, isAtStart ? this.#soughtTime : this.#duration));
  }
}
