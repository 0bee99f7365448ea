import { clamp } from '../../util/math.js';
import { Decoder } from '../codecs/index.js';
import { ByteQueue } from '../convert/byte-queue.js';
import { Converter } from '../convert/converter.js';
import { SOUND_MEMERR, SoundError } from '../errors.js';
import { familyOf, SoundFormat } from '../format.js';
import { SOUND_INPUT, SOUND_OUTPUT, SoundStream, type SoundMode } from '../stream.js';
import { Wakeup } from '../../util/wakeup.js';
import { openMicrophone, type Batch, type Microphone } from './microphone.js';
import { Speaker } from './speaker.js';
import { unlessAborted } from '../../util/abort.js';

/** Enough to play through a busy moment of the page. */
const OUTPUT_QUEUE_SECONDS = 1;
const INPUT_QUEUE_SECONDS = 60;
/** The rates at which every browser makes an `AudioContext`. */
const MIN_SAMPLE_RATE = 8000;
const MAX_SAMPLE_RATE = 96_000;

export interface SoundDeviceOptions {
  /** Added to the request for the microphone: a `deviceId`, say, or `echoCancellation`. */
  microphone?: MediaTrackConstraints;
}

/** The speakers and the microphone. It takes PCM in one or two channels at 8 to 96 kHz. */
export class SoundDevice extends SoundStream {
  readonly #options: SoundDeviceOptions;
  readonly #changed = new Wakeup();
  #paused = false;

  #speaker?: Speaker;
  #decoder?: Decoder;
  #volume = 1;
  /** Counts discards, so that a waiting write can detect that it was discarded. */
  #discards = 0;
  #writing: Promise<unknown> = Promise.resolve();
  #writesUnderWay = 0;

  #capturing?: AbortController;
  #microphone?: Microphone;
  #converter?: Converter;
  #input = new ByteQueue();
  #inputError?: SoundError;
  #peak = 0;

  constructor(options: SoundDeviceOptions = {}) {
    super();
    this.#options = options;
  }

  /** From 0 to 1; otherwise `false` and no change. */
  setVolume(volume: number): boolean {
    if (!(volume >= 0 && volume <= 1)) return false;
    this.#speaker?.setVolume(volume);
    this.#volume = volume;
    return true;
  }

  /** The microphone's highest level since the last call, from 0 to 1. */
  takePeak(): number {
    const peak = Math.min(this.#peak, 1);
    this.#peak = 0;
    return peak;
  }

  override queueFilled(): boolean {
    return this.getQueuedTime() >= OUTPUT_QUEUE_SECONDS;
  }

  override getQueuedTime(): number {
    return this.#speaker?.queuedTime ?? 0;
  }

  override async drain(): Promise<void> {
    await this.#writing;
    while (this.#speaker && !this.#speaker.isIdle) await this.#changed.wait();
  }

  override discard(): void {
    this.#discards++;
    this.#decoder = undefined;
    this.#speaker?.discard();
    this.#changed.wake();
    queueMicrotask(() => this.#offerRoom());
  }

  override setPaused(paused: boolean): void {
    if (paused === this.#paused) return;
    this.#paused = paused;
    this.#microphone?.setPaused(paused);
    if (this.mode & SOUND_OUTPUT) this.#speaker?.setPaused(paused);
  }

  /** @internal How much has been captured and not read, in seconds. */
  get unreadTime(): number {
    return this.format.getTimeFromBytes(this.#input.length);
  }

  /** @internal */
  override async takeRest(): Promise<Uint8Array> {
    if (this.#capturing?.signal.aborted) await this.#microphone?.ended;
    return this.#input.takeAll();
  }

  override async close(): Promise<void> {
    await super.close();
    const speaker = this.#speaker;
    this.#speaker = undefined;
    await speaker?.close();
  }

  protected override nearestFormat(format: SoundFormat): SoundFormat {
    if (this.mode) return this.format;
    return new SoundFormat({
      codec: familyOf(format.codec) === 'pcm' ? format.codec : 'pcm-s16',
      byteOrder: format.byteOrder,
      sampleRate: clamp(format.sampleRate, MIN_SAMPLE_RATE, MAX_SAMPLE_RATE),
      channels: Math.min(format.channels, 2),
    });
  }

  protected override async onStart(mode: SoundMode): Promise<void> {
    this.#paused = false;
    if (mode & SOUND_INPUT) await this.#startInput();
    // The mode is read anew, as the stream may have been stopped meanwhile.
    if (this.mode & SOUND_OUTPUT) await this.#startOutput();
  }

  protected override async onStop(): Promise<void> {
    this.#capturing?.abort();
    this.#changed.wake();
    if (this.#paused) this.discard();
    await this.drain();
    // A suspended context costs nothing, and starts again faster than a new one.
    if (!this.mode) this.#speaker?.setPaused(true);
  }

  /** One at a time, so that writes which were not awaited keep their order. */
  protected override writeData(buffer: Uint8Array): Promise<number> {
    const discards = this.#discards;
    const bytes = buffer.slice();
    const step = this.getBestSize();
    this.#writesUnderWay++;
    const writing = this.#writing.then(async () => {
      let written = 0;
      while (written < bytes.length && discards === this.#discards) {
        if (this.queueFilled()) {
          await this.#changed.wait();
        } else {
          const piece = bytes.subarray(written, written + step);
          this.#decoder ??= new Decoder(this.format);
          this.#speaker!.play(this.#decoder.push(piece));
          written += piece.length;
        }
      }
      return written;
    });
    this.#writing = writing
      .catch(() => 'The caller of that write is told.')
      .then(() => {
        this.#writesUnderWay--;
        this.#offerRoom();
      });
    return writing;
  }

  protected override async readData(buffer: Uint8Array): Promise<number> {
    let count = 0;
    while (count < buffer.length) {
      const wanted = Math.min(buffer.length - count, this.getBestSize());
      while (this.#isListening() && this.#input.length < wanted) await this.#changed.wait();
      count += this.#input.take(buffer.subarray(count));
      if (!this.#isListening()) break;
    }
    if (count < buffer.length && this.#inputError) this.fail(this.#inputError);
    else if (count) queueMicrotask(() => this.#offerInput());
    return count;
  }

  protected bufferPlayed(): void {
    this.#offerRoom();
  }

  /** @internal */
  protected createSpeaker(sampleRate: number): Speaker {
    return new Speaker(sampleRate, { played: () => this.bufferPlayed() });
  }

  async #startInput(): Promise<void> {
    this.#microphone = undefined;
    this.#input = new ByteQueue();
    this.#converter = undefined;
    this.#inputError = undefined;
    this.#capturing = new AbortController();
    const { signal } = this.#capturing;
    const heard = (batch: Batch, rate: number): void =>
      void (signal === this.#capturing?.signal && this.#heard(batch, rate));
    const listener = { heard, lost: this.#loseInput.bind(this) };
    const opening = openMicrophone(this.format.channels, this.#options.microphone, listener, signal);
    // The permission prompt may stay open forever, so a stop does not wait for it.
    const microphone = await unlessAborted(signal, opening);
    if (!microphone) return;
    this.#microphone = microphone;
    microphone.setPaused(this.#paused);
  }

  async #startOutput(): Promise<void> {
    if (this.#speaker?.sampleRate !== this.format.sampleRate) {
      void this.#speaker?.close();
      this.#speaker = this.createSpeaker(this.format.sampleRate);
    }
    this.#decoder = undefined;
    this.#speaker.setVolume(this.#volume);
    await this.#speaker.start();
    // In a later task, so that the first event fires after `startProduction()` has resolved.
    setTimeout(() => this.#offerRoom());
  }

  #isListening(): boolean {
    return this.mode !== 0 && !this.#inputError;
  }

  #offerRoom(): void {
    this.#changed.wake();
    if (this.mode & SOUND_OUTPUT && !this.#writesUnderWay && !this.queueFilled()) this.raise(SOUND_OUTPUT);
  }

  #offerInput(): void {
    if (this.mode & SOUND_INPUT && this.#input.length >= this.getBestSize()) this.raise(SOUND_INPUT);
  }

  #heard({ samples, isPaused }: Batch, sampleRate: number): void {
    for (const channel of samples) {
      for (const sample of channel) this.#peak = Math.max(this.#peak, Math.abs(sample));
    }
    if (isPaused) return;
    this.#converter ??= new Converter(new SoundFormat({ ...this.format, sampleRate }), this.format);
    this.#input.push(this.#converter.pushSamples(samples));
    if (this.format.getTimeFromBytes(this.#input.length) > INPUT_QUEUE_SECONDS) {
      this.#loseInput(new SoundError(SOUND_MEMERR, `The input was left unread for ${INPUT_QUEUE_SECONDS} seconds.`));
    }
    this.#changed.wake();
    this.#offerInput();
  }

  #loseInput(error: SoundError): void {
    this.#inputError = error;
    this.error = error;
    this.#capturing?.abort();
    this.#changed.wake();
    // Wake an event-driven reader, so that it sees the error.
    this.raise(SOUND_INPUT);
  }
}
