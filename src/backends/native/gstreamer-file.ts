import type { BackendContext, Reporter } from '../../player/backend.js';
import type { MediaInfo } from '../../probe/media-info.js';
import { MediaCtrlError } from '../../util/errors.js';
import { GStreamerVideo } from '../../video/gstreamer-video.js';
import type { VideoOptions } from '../../video/video.js';
import { failIfCutShort } from './early-end.js';

/** WebM rounds its timestamps to ms, so GStreamer may have a frame last for up to 1 ms into the next. */
const WEBM_BIAS_SECONDS = 0.0009;
/** The end is early if it comes this much sooner than the last position and the time since then predict. */
const EARLY_SECONDS = 0.3;
/** An early end this near to the one before is at the same place in the file. */
const SAME_PLACE_SECONDS = 0.5;

/** Where each load last ended early. Keyed by its state, which outlives a reconnection. */
const earlyEnds = new WeakMap<BackendContext['state'], number>();

/** A `<video>` in WebKitGTK that reads a file by itself. */
export class GStreamerFile extends GStreamerVideo {
  /** The last position before the end, and when it was seen. */
  #reached = { time: 0, at: 0 };
  #endedAt?: number;
  #firstTimestamp = 0;

  constructor(context: BackendContext, options: VideoOptions = {}) {
    const report = { ...context.report, ...options.report };
    const ended = (): void => void (this.#hasEndedEarly ? this.#recover(report) : report.ended());
    super(context, { ...options, report: { ...report, ended } });
    for (const type of ['timeupdate', 'playing', 'seeked']) {
      this.element.addEventListener(type, this.#notePosition, { signal: context.signal });
    }
  }

  override get currentTime(): number {
    return this.#hasEndedEarly ? this.#reached.time : super.currentTime;
  }

  override async ready(): Promise<void> {
    await super.ready();
    if (!this.duration) this.#doWithoutLength();
    this.#firstTimestamp ||= this.firstFrame ?? 0;
    this.firstFrame &&= 0;
  }

  /** Frame callbacks give the timestamps in the file, and ignore its edit list. */
  override timeOfFrame(mediaTime: number): number {
    const video = this.#info?.tracks?.find(({ kind }) => kind === 'video');
    return mediaTime + (video ? (video.editList?.shift ?? 0) : -this.#firstTimestamp);
  }

  override sendTo(time: number): void {
    super.sendTo(time, this.#info?.type?.type === 'video/webm' ? WEBM_BIAS_SECONDS : 0);
    this.#notePosition();
  }

  /** WebKitGTK reports a duration of 0 for a file with nothing playable, and often for an Ogg file at first. */
  #doWithoutLength(): void {
    const { audioTracks } = this.element as { audioTracks?: { length: number } };
    if (!audioTracks?.length) throw new MediaCtrlError('unsupported', 'The browser cannot play this.');
    this.context.partial(undefined, 'The browser finds no length.');
    this.duration = Infinity;
  }

  get #info(): MediaInfo | undefined {
    const { probed } = this.context.file;
    return probed?.status === 'known' ? probed.info : undefined;
  }

  readonly #notePosition = (): void => {
    if (this.element.ended) return;
    this.#reached = { time: this.element.currentTime, at: performance.now() };
    this.#endedAt = undefined;
  };

  get #hasEndedEarly(): boolean {
    const { ended, duration, playbackRate } = this.element;
    if (!ended) return false;
    this.#endedAt ??= performance.now();
    const played = ((this.#endedAt - this.#reached.at) / 1000) * playbackRate;
    return duration - this.#reached.time - played > EARLY_SECONDS;
  }

  /**
   * WebKitGTK treats a dropped connection as the end of the file, so an early end counts as an outage. After a second
   * one at the same place the file may be truncated, which only a backend that reads the bytes can tell.
   */
  async #recover(report: Reporter): Promise<void> {
    const { context } = this;
    const { time } = this.#reached;
    const isRepeat = Math.abs(time - (earlyEnds.get(context.state) ?? Infinity)) < SAME_PLACE_SECONDS;
    const isLocal = this.element.currentSrc.startsWith('blob:');
    earlyEnds.set(context.state, time);
    report.waiting(true);
    await Promise.allSettled([failIfCutShort(context)]);
    if (!isLocal && !isRepeat) return report.failed(new MediaCtrlError('network', 'The connection broke.'));
    try {
      if (!isLocal) context.partial(undefined, 'The browser ends this file early.');
    } catch (error) {
      return context.report.failed(error);
    }
    report.waiting(false);
    context.report.ended();
  }
}
