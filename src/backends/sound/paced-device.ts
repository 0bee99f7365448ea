import { NO_BYTES } from '../../sound/bytes.js';
import { Decoder, Encoder } from '../../sound/codecs/index.js';
import { SoundDevice } from '../../sound/device/sound-device.js';
import { Speaker } from '../../sound/device/speaker.js';
import { SoundFormat } from '../../sound/format.js';
import { TimeStretch } from './time-stretch.js';

const QUEUE_SECONDS = 1;

/** The speakers, at any speed. Its queue is told in the sound's own time. */
export class PacedDevice extends SoundDevice {
  /** To be followed by a `discard()`. */
  speed = 1;
  onPlayed?: () => void;
  onInterrupted?: () => void;
  readonly #context?: AudioContext;
  #speaker?: Speaker;
  #stretch?: TimeStretch;

  /** With a `context`, the sound is converted to its rate and played there. */
  constructor(context?: AudioContext) {
    super();
    this.#context = context;
  }

  /** Resolves when the speakers run again after an interruption, and rejects if the system does not let them. */
  async restart(): Promise<void> {
    await this.#speaker?.start();
  }

  override getQueuedTime(): number {
    return super.getQueuedTime() * this.speed + (this.#stretch?.backlog ?? 0) / this.format.sampleRate;
  }

  override queueFilled(): boolean {
    return super.getQueuedTime() >= QUEUE_SECONDS;
  }

  override discard(): void {
    this.#stretch = undefined;
    super.discard();
  }

  override async drain(): Promise<void> {
    if (this.#stretch) await this.#writeStretched(NO_BYTES, true);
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
    const { sampleRate } = this.#context ?? format;
    return super.nearestFormat(new SoundFormat({ ...format, sampleRate, codec: 'pcm-f32', byteOrder: 'little' }));
  }

  protected override async writeData(buffer: Uint8Array): Promise<number> {
    if (this.speed === 1) return super.writeData(buffer);
    await this.#writeStretched(buffer, false);
    return buffer.length;
  }

  async #writeStretched(bytes: Uint8Array, last: boolean): Promise<void> {
    const { format } = this;
    const stretch = this.#stretch ?? new TimeStretch(this.speed, format.sampleRate, format.channels);
    this.#stretch = last ? undefined : stretch;
    const samples = new Decoder(format).push(bytes);
    const stretched = stretch.push(samples, last);
    await super.writeData(new Encoder(format).push(stretched));
  }
}
