import { NO_BYTES } from '../../util/bytes.js';
import { Decoder, Encoder } from '../../sound/codecs/index.js';
import { Downmix, STEREO } from '../../sound/convert/downmix.js';
import { SoundDevice } from '../../sound/device/sound-device.js';
import { Speaker } from '../../sound/device/speaker.js';
import { SoundFormat } from '../../sound/format.js';
import type { Samples } from '../../sound/samples.js';
import { TimeStretch } from './time-stretch.js';

const QUEUE_SECONDS = 1;

/** A sound device with variable speed and surround downmix. Its queued time is in media time. */
export class PacedDevice extends SoundDevice {
  /** Call `discard()` after changing it. */
  speed = 1;
  onPlayed?: () => void;
  onInterrupted?: () => void;
  readonly #context?: AudioContext;
  #speaker?: Speaker;
  #stretch?: TimeStretch;
  #downmix?: Downmix;
  #writtenChannels = STEREO;

  /** With a `context`, the sound is converted to its rate and played there. */
  constructor(context?: AudioContext) {
    super();
    this.#context = context;
  }

  /** Resolves when the speakers run again after an interruption, and rejects if the system does not let them. */
  async restart(): Promise<void> {
    await this.#speaker?.start();
  }

  /** Accepts surround as it is, as the router would downmix it more quietly than a browser does. */
  override getSoundFormat(): SoundFormat {
    return new SoundFormat({ ...this.format, channels: this.#writtenChannels });
  }

  override getQueuedTime(): number {
    return super.getQueuedTime() * this.speed + (this.#stretch?.backlog ?? 0) / this.format.sampleRate;
  }

  /** Ignores the time stretcher's backlog, which plays only when more input follows. */
  get isStarved(): boolean {
    return !super.getQueuedTime();
  }

  override queueFilled(): boolean {
    return super.getQueuedTime() >= QUEUE_SECONDS;
  }

  override discard(): void {
    this.#stretch = undefined;
    this.#downmix = undefined;
    super.discard();
  }

  override async drain(): Promise<void> {
    if (this.#stretch ?? this.#downmix) await this.#writeProcessed(NO_BYTES, true);
    await super.drain();
  }

  protected override createSpeaker(sampleRate: number): Speaker {
    const listener = { played: () => this.bufferPlayed(), interrupted: () => this.onInterrupted?.() };
    this.#speaker = new Speaker(sampleRate, listener, this.#context);
    return this.#speaker;
  }

  protected override bufferPlayed(): void {
    super.bufferPlayed();
    this.onPlayed?.();
  }

  protected override nearestFormat(format: SoundFormat): SoundFormat {
    this.#writtenChannels = format.channels;
    const { sampleRate } = this.#context ?? format;
    return super.nearestFormat(new SoundFormat({ ...format, sampleRate, codec: 'pcm-f32', byteOrder: 'little' }));
  }

  protected override async writeData(buffer: Uint8Array): Promise<number> {
    if (this.speed === 1 && this.#writtenChannels <= STEREO) return super.writeData(buffer);
    await this.#writeProcessed(buffer, false);
    return buffer.length;
  }

  async #writeProcessed(bytes: Uint8Array, last: boolean): Promise<void> {
    let samples = new Decoder(this.getSoundFormat()).push(bytes);
    if (this.#writtenChannels > STEREO) samples = this.#mixDown(samples, last);
    if (this.speed !== 1) samples = this.#changeSpeed(samples, last);
    await super.writeData(new Encoder(this.format).push(samples));
  }

  #mixDown(samples: Samples, last: boolean): Samples {
    const downmix = this.#downmix ?? new Downmix(this.format.sampleRate);
    this.#downmix = last ? undefined : downmix;
    return downmix.push(samples, last);
  }

  #changeSpeed(samples: Samples, last: boolean): Samples {
    const stretch = this.#stretch ?? new TimeStretch(this.speed, this.format.sampleRate, this.format.channels);
    this.#stretch = last ? undefined : stretch;
    return stretch.push(samples, last);
  }
}
