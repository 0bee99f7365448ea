import type { Playback } from '../../player/backend.js';
import { rangeUpTo } from '../../player/time-ranges.js';
import type { FrameStepper } from '../../playback/frames/frame-stepper.js';
import { VideoPlayback } from '../../playback/video-playback.js';

/** WebKitGTK calls a file seekable although its server ignores `Range`, and fails at the seek. This is the last such. */
let rangeless: string | undefined;

/** A file, at an address or in memory, that the browser reads by itself. */
export class FilePlayback extends VideoPlayback {
  /** The file in memory: given by the page, or held because its server ignores `Range`. */
  #blob = this.context.source.blob;
  #holding?: Promise<void>;
  #mayHold = !this.#blob;
  #stepper?: FrameStepper;
  /** The target of a seek that had to stop short of it. */
  #promisedTime = 0;

  override get currentTime(): number {
    return Math.max(super.currentTime, this.#promisedTime);
  }

  get download(): Playback['download'] {
    return this.#blob && { loaded: this.#blob.size, total: this.#blob.size };
  }

  override get seekable(): TimeRanges {
    return this.#mustHold ? rangeUpTo(this.duration) : super.seekable;
  }

  /** Each browser has its own way to tell. */
  get hasSound(): boolean {
    const video = this.picture as {
      mozHasAudio?: boolean;
      webkitAudioDecodedByteCount?: number;
      audioTracks?: unknown[];
    };
    return !!(video.mozHasAudio ?? video.webkitAudioDecodedByteCount ?? video.audioTracks?.length);
  }

  get #mustHold(): boolean {
    const { seekable } = this.picture;
    const canSeek = seekable.length && seekable.end(0) && this.context.source.url !== rangeless;
    return this.#mayHold && isFinite(this.duration) && !canSeek;
  }

  async open(): Promise<this> {
    const { picture } = this;
    const { source, signal } = this.context;
    const { url, type, extension } = source;
    // Capturing comes before the player's reconnection, which clears the error.
    const noteRefusal = (): unknown => /200 HTTP/.test(picture.error!.message) && (rangeless = url);
    picture.addEventListener('error', noteRefusal, { capture: true, signal });
    picture.src = url;
    await this.ready();
    const { buffered } = this;
    // Where a WebM states no length, Firefox gives that of what it has.
    const mayBeGuess =
      'mozHasAudio' in picture &&
      !/mp4/.test(type + extension) &&
      buffered.length &&
      buffered.end(0) > this.duration - 0.1;
    const isPlain = this.width
      ? this.hasSound && isFinite(this.duration) && !mayBeGuess
      : /mp3|audio.mpeg/.test(type + extension);
    // Offline, what the browser plays is all there is to be had.
    const warn = ({ message }: Error): void => this.context.report.warn('not-readable', message);
    if (!isPlain) await (await import('./check-whole.js').catch(warn))?.checkWhole(this);
    if (this.width) {
      this.step = async (frames, signal): Promise<boolean> => {
        const { fileStepper } = await import('./file-stepper.js');
        if (this.#mustHold) await this.#hold();
        return (this.#stepper ??= fileStepper(this, this.#blob)).step(frames, signal);
      };
    }
    return this;
  }

  override async seek(time: number): Promise<void> {
    // Seeks that wait here go on in their order, so the last one still wins.
    if (this.#holding ? this.#mayHold : time && this.#mustHold) await this.#hold();
    // Chromium fails for good when it seeks into the last milliseconds of an MP3.
    const safeTime = this.width ? time : Math.max(0, Math.min(time, this.duration - 0.1));
    this.#promisedTime = safeTime < time ? time : 0;
    await super.seek(safeTime);
  }

  #hold(): Promise<void> {
    return (this.#holding ??= import('./hold.js').then(async ({ hold }) => {
      this.#blob = await hold(this);
      this.#mayHold = false;
    }));
  }
}
