import { unlessAborted } from '../../util/abort.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { MediaCtrlError } from '../../util/errors.js';
import { rangeUpTo } from '../../util/time-ranges.js';
import { VideoPlayback } from '../../video/video-playback.js';

/** For an element that does not tell the size of its video, as YouTube's does not. */
const DEFAULT_SIZE = { width: 640, height: 360 };
/** One with no `ended` pauses this near to its end. */
const END_SECONDS = 0.5;
/** One around an `<iframe>` learns of a seek by looking, and misses one that is shorter than this. */
const UNNOTICED_SECONDS = 0.25;
const UNNOTICED_TIMEOUT_MS = 300;

/** Takes over a custom element that reads as a `<video>`, or a real one that has a `MediaStream`. */
export async function openCustomMediaElement(
  context: BackendContext,
  element: HTMLVideoElement,
): Promise<VideoPlayback> {
  const { signal } = context;
  if (element.localName.includes('-')) await unlessAborted(signal, customElements.whenDefined(element.localName));
  signal.throwIfAborted();
  if (typeof element.play !== 'function') {
    const message = `<${element.localName}> in the media slot does not read as a <video>.`;
    throw new MediaCtrlError('unsupported', message, { finding: 'final' });
  }
  return new CustomMediaElement(context, element).open();
}

/** Counts on little: such an element may lack any member but the basic ones, and may answer later than a `<video>`. */
class CustomMediaElement extends VideoPlayback {
  #openSeeks = 0;

  get isUnderWay(): boolean {
    return this.picture.currentTime > 0 || !this.picture.paused;
  }

  override get seekable(): TimeRanges {
    return this.picture.seekable ?? rangeUpTo(this.duration);
  }

  override get pixels(): Playback['pixels'] {
    const video = this.#realVideo;
    return video && !video.mediaKeys ? video : null;
  }

  protected override get hasEnded(): boolean {
    const { ended, duration, currentTime } = this.picture;
    return ended ?? duration - currentTime < END_SECONDS;
  }

  /** Nothing, where it is around an `<iframe>`. */
  get #realVideo(): HTMLVideoElement | null | undefined {
    const element: Element = this.picture;
    return element instanceof HTMLMediaElement
      ? this.picture
      : element.shadowRoot?.querySelector<HTMLVideoElement>('video, audio');
  }

  async open(): Promise<this> {
    if (this.picture.error) throw this.error();
    this.#passOnFloatingEvents();
    if (this.#realVideo) return this.ready();
    if (!this.picture.readyState) await this.next('loadedmetadata');
    return this.begin();
  }

  override play(): void | Promise<void> {
    return this.#realVideo ? super.play() : this.picture.play();
  }

  override async seek(time: number): Promise<void> {
    if (this.#realVideo) return super.seek(time);
    const isShort = Math.abs(time - this.currentTime) < UNNOTICED_SECONDS;
    const timeout = new Promise((resolve) => isShort && setTimeout(resolve, UNNOTICED_TIMEOUT_MS));
    this.#openSeeks++;
    this.sendTo(time);
    await Promise.race([this.next('seeked'), timeout]).finally(() => this.#openSeeks--);
  }

  protected override isOutsideSeek(): boolean {
    return !this.#openSeeks && super.isOutsideSeek();
  }

  protected override measure(changed?: 'duration' | 'size'): void {
    super.measure();
    if (!Number.isFinite(this.width)) {
      const isAudio = this.picture.localName.includes('audio');
      Object.assign(this, isAudio ? { width: 0, height: 0 } : DEFAULT_SIZE);
    }
    if (changed) this.context.report.changed(changed);
  }

  /** The URL of a service's page is of no use to another backend. */
  protected override error(): MediaCtrlError {
    if (this.#realVideo) return super.error();
    const { localName, error: cause } = this.picture;
    const message = `<${localName}> cannot play this. ${cause?.message ?? ''}`.trim();
    return new MediaCtrlError('unsupported', message, { cause, finding: 'final' });
  }

  /** A custom element repeats them without letting them bubble. */
  #passOnFloatingEvents(): void {
    const { stage, signal } = this.context;
    const passOn = ({ type, bubbles }: Event): void => void (bubbles || stage.dispatchEvent(new Event(type)));
    this.picture.addEventListener('enterpictureinpicture', passOn, { signal });
    this.picture.addEventListener('leavepictureinpicture', passOn, { signal });
  }
}
