import type { BackendContext } from '../player/backend.js';
import { unlessAborted } from '../util/abort.js';
import { watchPipeline } from './gstreamer-watch.js';
import { changesStateErratically } from './quirks.js';
import { Video, type VideoOptions } from './video.js';

/** The element starts or pauses by itself within this time of a change. Later, that is the viewer's doing. */
const SETTLING_MS = 400;
const CHANGES = ['seeking', 'seeked', 'playing', 'waiting', 'ratechange', 'ended'];
/** How often a seek is repeated that has not come to rest on its frame. */
const CORRECTIONS = 3;
const FRAME_TIMEOUT_MS = 300;
const ROUNDING_SECONDS = 0.002;
/** A seek to the very end shows no frame, and the next seek never ends (`MediaPlayerPrivateGStreamer::doSeek`). */
const END_INSET_SECONDS = 0.002;

/**
 * A `<video>` in WebKitGTK. While GStreamer pre-rolls after a seek or a change of rate, it refuses to play or pause.
 * WebKit then gives the element the state of the pipeline (`HTMLMediaElement::mediaPlayerPlaybackStateChanged`), so it
 * runs on after a pause, or pauses by itself. It also fires `seeked` before the frame has come. This corrects both.
 */
export class GStreamerVideo extends Video {
  #changedAt = -Infinity;
  #seeks = 0;
  /** The element is meant to run. Unlike `isToldToPlay`, this is false while it is held. */
  #shouldPlay = false;
  /** The element's time after the last seek, unless it has been told to play since. */
  #restTime?: number;
  #isSentToEnd = false;

  constructor(context: BackendContext, options: VideoOptions = {}) {
    const report = { ...context.report, ...options.report };
    const toggled = (playing: boolean): void => void (this.#undoOwnToggle(playing) || report.toggled(playing));
    super(context, { ...options, report: { ...report, toggled } });
    for (const type of CHANGES) this.element.addEventListener(type, this.#noteChange, { signal: context.signal });
    watchPipeline(this, () => this.#shouldPlay);
  }

  override get currentTime(): number {
    const time = super.currentTime;
    return this.#isSentToEnd && this.duration - time < 2 * END_INSET_SECONDS ? this.duration : time;
  }

  override play(): void | Promise<void> {
    this.#noteChange();
    this.#restTime = undefined;
    this.#shouldPlay = true;
    return super.play();
  }

  override hold(): void {
    this.#noteChange();
    this.#shouldPlay = false;
    super.hold();
  }

  override sendTo(time: number): void {
    const last = Math.max(0, this.duration - END_INSET_SECONDS);
    this.#isSentToEnd = time > last;
    // The player ends playback itself. If the element got to its end first, the rewind would hang.
    if (this.#isSentToEnd || this.element.ended) this.hold();
    super.sendTo(this.#isSentToEnd ? last : time);
    this.#restTime = this.#shouldPlay ? undefined : this.element.currentTime;
  }

  override async seek(time: number, overtaken = this.context.signal, mayOverlap = false): Promise<void> {
    // At its end the pipeline still runs, and its clock does not start again after only one seek.
    let mustRepeat = this.element.ended;
    let wrongFrame: number | undefined;
    this.#seeks++;
    try {
      await super.seek(time, overtaken, mayOverlap);
      for (let count = 0; count < CORRECTIONS && this.#restTime !== undefined; count++) {
        const frame = await unlessAborted(overtaken, this.#lastFrame());
        // Where the same one comes twice, the media has no frame at that time.
        const isRight = this.#isSoughtFrame(frame) || (count > 0 && frame === wrongFrame);
        if (overtaken.aborted || this.#restTime === undefined || (isRight && !mustRepeat && !this.#hasRunOn)) break;
        [mustRepeat, wrongFrame] = [false, frame];
        this.element.pause();
        await super.seek(time, overtaken);
      }
    } finally {
      this.#seeks--;
      this.#noteChange();
    }
  }

  /** GStreamer cuts a frame to begin at the target of the seek, so that is the time of the right one. */
  #isSoughtFrame(frame = NaN): boolean {
    const { element, width, offset } = this;
    if (!width || element.ownerDocument.hidden || this.#restTime === undefined) return true;
    return Math.abs(frame + offset - this.#restTime) < ROUNDING_SECONDS;
  }

  /** Waits for the frame that was sought, and gives the last that has come. */
  async #lastFrame(): Promise<number | undefined> {
    const { landed } = this;
    let frame = landed?.frame;
    while (!this.#isSoughtFrame(frame) && !this.#hasRunOn) {
      const next = await this.watchForFrame()(FRAME_TIMEOUT_MS);
      if (next === undefined) break;
      frame = next;
    }
    if (landed && landed === this.landed) this.landed = { ...landed, frame };
    return frame;
  }

  get #hasRunOn(): boolean {
    const { paused, currentTime } = this.element;
    return this.#restTime !== undefined && (!paused || currentTime > this.#restTime + ROUNDING_SECONDS);
  }

  readonly #noteChange = (): void => {
    this.#changedAt = performance.now();
  };

  /** Tells whether the element has toggled by itself. */
  #undoOwnToggle(playing: boolean): boolean {
    if (playing === this.#shouldPlay) return playing !== this.isToldToPlay;
    if (!this.#seeks && performance.now() - this.#changedAt > SETTLING_MS) {
      this.#shouldPlay = playing;
      return false;
    }
    if (playing) this.element.pause();
    else void Promise.allSettled([this.element.play()]);
    if (!this.#seeks && this.#hasRunOn) this.sendTo(this.#restTime! - this.offset);
    return true;
  }
}

export const videoClass = (): typeof Video => (changesStateErratically() ? GStreamerVideo : Video);
