import type { BackendContext, Reporter } from '../player/backend.js';
import { unlessAborted } from '../util/abort.js';
import { PlayIntent } from './gstreamer-intent.js';
import { watchPipeline } from './gstreamer-watch.js';
import { changesStateErratically } from './quirks.js';
import { Video, type VideoOptions } from './video.js';

/** The most times that a seek is repeated because it landed on the wrong frame. */
const CORRECTIONS = 3;
const FRAME_TIMEOUT_MS = 300;
const ROUNDING_SECONDS = 0.002;
/** A seek to the very end shows no frame, and the next seek never ends (`MediaPlayerPrivateGStreamer::doSeek`). */
const END_INSET_SECONDS = 0.002;
/** A seek past the last frame shows none. Within `TAIL_SECONDS` of the end, retry earlier by this step until one shows. */
const TAIL_STEP_SECONDS = 0.03;
const TAIL_SECONDS = 0.1;
const JITTER_SECONDS = 0.00001;

/**
 * A `<video>` in WebKitGTK. Its clock may stop for good if it plays and seeks at once, and it fires `seeked` before the
 * frame has come. So this seeks only while paused, checks the frame, and then plays on.
 */
export class GStreamerVideo extends Video {
  readonly #intent: PlayIntent;
  #seeks = 0;
  /** Playback resumes when the seek has landed. */
  #isPlayDue = false;
  /** The element's time after the last paused seek. Cleared by `play()`. */
  #restTime?: number;
  /** The target of the last seek, and the `currentTime` that the element got for it. */
  #sent = { time: 0, ofElement: NaN };
  #jitter = 0;
  #endInset = END_INSET_SECONDS;
  #hasChangedRate = false;
  /** A volume of 0 stands in for `muted`. */
  #isSilenced = false;

  constructor(context: BackendContext, options: VideoOptions = {}) {
    const report = { ...context.report, ...options.report };
    const toggled = (playing: boolean): void => void (this.#absorbToggle() || report.toggled(playing));
    const ended = (): void => void this.#showLastFrame().then(report.ended, report.failed);
    const adjusted: Reporter['adjusted'] = (settings) =>
      void ((this.#isSilenced && 'muted' in settings) || this.#undoUnmute() || report.adjusted(settings));
    const moved = (time: number): void =>
      this.#hasStartedOver(time)
        ? void this.seek(this.duration).then(context.report.ended, report.failed)
        : report.moved(time);
    super(context, { ...options, report: { ...report, toggled, ended, adjusted, moved } });
    this.#intent = new PlayIntent(this.element, context.signal, (playing) => {
      this.#isPlayDue = false;
      if (playing) this.#restTime = undefined;
    });
    watchPipeline(this, this.#intent);
  }

  override get currentTime(): number {
    const { time, ofElement } = this.#sent;
    const slack = this.#restTime === undefined ? JITTER_SECONDS : ROUNDING_SECONDS;
    return Math.abs(this.element.currentTime - ofElement) < slack ? time : super.currentTime;
  }

  override play(): void | Promise<void> {
    this.isToldToPlay = true;
    this.#isPlayDue = this.#seeks > 0;
    // Calling `play()` on an element that is just reaching its end would restart it.
    const isUnderWay = this.element.ended || (this.#intent.shouldPlay && !this.element.paused);
    if (!this.#isPlayDue && !isUnderWay) return super.play();
  }

  /** WebKitGTK suspends a muted `<video>` that is out of sight, as ours always is with audio alone. */
  override setVolume(volume: number, muted: boolean): void {
    const { slotted, stage } = this.context;
    this.#isSilenced = muted && !this.width && !stage.querySelector('canvas') && this.element !== slotted?.element;
    if (this.#isSilenced) super.setVolume(0, false);
    else super.setVolume(volume, muted);
  }

  override setRate(rate: number): void {
    this.#hasChangedRate ||= rate !== 1;
    super.setRate(rate);
  }

  override sendTo(time: number, bias = 0): void {
    // WebKit ignores a seek to what it thinks is the current time, so alternate targets differ by 10 µs.
    this.#jitter = JITTER_SECONDS - this.#jitter;
    super.sendTo(time && Math.max(0, Math.min(time + bias, this.duration - this.#endInset)) + this.#jitter);
    this.#sent = { time: Math.min(time, this.duration), ofElement: this.element.currentTime };
    this.sentTo = this.currentTime;
    this.#restTime = this.#intent.shouldPlay ? undefined : this.element.currentTime;
  }

  override async seek(time: number, overtaken = this.context.signal, mayOverlap = false): Promise<void> {
    // After `ended` the pipeline still runs, and its clock restarts only after a second seek.
    let mustRepeat = this.element.ended;
    let wrongFrame: number | undefined;
    this.#isPlayDue ||= this.#intent.shouldPlay && !mustRepeat;
    this.#intent.set(false);
    this.#seeks++;
    try {
      await super.seek(time, overtaken, mayOverlap);
      for (let count = 0; count < CORRECTIONS; count++) {
        const frame = await unlessAborted(overtaken, this.#lastFrame());
        if (overtaken.aborted) break;
        // If the same wrong frame comes twice, the media has no frame at that time, so accept it.
        const isRight = this.#isSoughtFrame(frame) || (!this.#backOff(frame) && count > 0 && frame === wrongFrame);
        if (isRight && !mustRepeat && !this.#hasRunOn) break;
        [mustRepeat, wrongFrame] = [false, frame];
        if (!this.#intent.shouldPlay) this.#intent.set(false);
        await super.seek(time, overtaken);
      }
    } finally {
      this.#seeks--;
    }
    // Wait a task: the seek that has overtaken this one may be about to begin.
    if (overtaken.aborted) setTimeout(() => this.#playIfDue());
    else this.#playIfDue();
  }

  /** Does not resume at the end, where the player stops playback: if the element ended first, the rewind would hang. */
  #playIfDue(): void {
    const isAtEnd = this.duration - this.#sent.time < END_INSET_SECONDS;
    if (this.#isPlayDue && !isAtEnd && !this.context.signal.aborted) void Promise.allSettled([this.play()]);
  }

  /** An element that reaches its end before its pipeline has settled restarts from 0 by itself. */
  #hasStartedOver(time: number): boolean {
    const secondsLeft = (this.duration - this.#sent.time) / this.element.playbackRate;
    return time <= 0 && this.#intent.shouldPlay && secondsLeft < TAIL_SECONDS;
  }

  /** The element ends at its duration even if the decoder still holds the last frames, so seek to show them. */
  async #showLastFrame(): Promise<void> {
    if (this.width && this.element.readyState < HTMLMediaElement.HAVE_CURRENT_DATA) await this.seek(this.duration);
  }

  /** If a seek near the end showed no frame, moves the next one earlier and returns true. */
  #backOff(frame?: number): boolean {
    const inset = this.duration + this.offset - this.element.currentTime;
    if (frame !== undefined || !(inset < TAIL_SECONDS)) return false;
    this.#endInset = inset + TAIL_STEP_SECONDS;
    return true;
  }

  /** GStreamer clips the frame to start at the seek target, so the right frame has exactly that timestamp. */
  #isSoughtFrame(frame = NaN): boolean {
    const { element, width, offset } = this;
    if (!width || element.ownerDocument.hidden || this.#restTime === undefined) return true;
    return Math.abs(frame + offset - this.#restTime) < ROUNDING_SECONDS;
  }

  /** Waits for the sought frame, and returns the timestamp of the last frame presented. */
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

  /** WebKitGTK unmutes its pipeline when it applies a rate (`MediaPlayerPrivateGStreamer::updatePlaybackRate`). */
  #undoUnmute(): boolean {
    const isOwn = this.isMuted && !this.element.muted && this.#hasChangedRate && this.#intent.isSettling;
    if (isOwn) this.element.muted = true;
    return isOwn;
  }

  /** Returns whether to ignore a `play` or `pause` event. If the element has started by itself, seeks it back. */
  #absorbToggle(): boolean {
    // The event of an earlier pause may come after a `play()` that waits for a seek.
    if (!this.#intent.absorbToggle()) return this.#isPlayDue;
    if (!this.#seeks && this.#hasRunOn) this.sendTo(this.#sent.time);
    return true;
  }
}

export const videoClass = (): typeof Video => (changesStateErratically() ? GStreamerVideo : Video);
