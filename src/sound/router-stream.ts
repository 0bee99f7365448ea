import { NO_BYTES } from '../util/bytes.js';
import { delay } from '../util/delay.js';
import { ByteQueue } from './convert/byte-queue.js';
import { Converter } from './convert/converter.js';
import { SOUND_INVDEV, SOUND_NOEXACT, SoundError } from './errors.js';
import { blocksFor, SoundFormat } from './format.js';
import { errorOf, SoundStream, type SoundMode } from './stream.js';

/** The retry delay when a stream reads or writes 0 bytes without an error. */
const RETRY_MS = 5;

/** Takes any format, and inserts the codec, channel and rate conversion that the stream behind it needs. */
export class SoundRouterStream extends SoundStream {
  readonly #inner: SoundStream;
  #toInner?: Converter;
  #fromInner?: Converter;
  #input = new ByteQueue();
  /** Why the inner stream's input ended. Reported once the queued bytes have been read. */
  #inputEnd?: SoundError;
  /** Counts discards, so that a waiting write can detect that it was discarded. */
  #discards = 0;
  #writing: Promise<unknown> = Promise.resolve();
  #reading: Promise<unknown> = Promise.resolve();
  #stopping?: Promise<void>;

  constructor(stream: SoundStream) {
    super();
    this.#inner = stream;
    this.format = stream.getSoundFormat() ?? this.format;
  }

  /** Whether the bytes are converted, or go through as they are. */
  get converts(): boolean {
    return !this.format.equals(this.#inner.getSoundFormat());
  }

  override getBestSize(): number {
    const inner = this.#inner;
    if (!this.converts) return inner.getBestSize();
    const seconds = inner.getSoundFormat().getTimeFromBytes(inner.getBestSize());
    return blocksFor(this.format, seconds) || this.format.blockSize;
  }

  override queueFilled(): boolean {
    return this.#inner.queueFilled();
  }

  override getQueuedTime(): number {
    return this.#inner.getQueuedTime();
  }

  override async drain(): Promise<void> {
    await this.#flush().catch((error: unknown) => this.fail(error));
    await this.#inner.drain();
  }

  /** `framesToSkip` are dropped from what is written next, to begin in the middle of a block. */
  override discard(framesToSkip = 0): void {
    this.#discards++;
    this.#toInner = undefined;
    if (framesToSkip && this.converts) this.#converterToInner().framesToSkip = framesToSkip;
    this.#inner.discard();
  }

  override setPaused(paused: boolean): void {
    this.#inner.setPaused(paused);
  }

  override async close(): Promise<void> {
    await super.close();
    await this.#inner.close();
  }

  protected override nearestFormat(format: SoundFormat): SoundFormat {
    const inner = this.#inner;
    const { sampleRate, channels } = format;
    const plain = (['pcm-f32', 'pcm-s16'] as const).map((codec) => new SoundFormat({ codec, sampleRate, channels }));
    // If all are refused, the stream keeps the format that it has, and that is the one to convert to.
    for (const offer of [format, ...plain]) {
      const isTaken = inner.setSoundFormat(offer) || inner.getError() === SOUND_NOEXACT;
      if (isTaken) break;
    }
    this.#toInner = undefined;
    this.#fromInner = undefined;
    return format;
  }

  protected override async onStart(mode: SoundMode): Promise<void> {
    const inner = this.#inner;
    this.#input = new ByteQueue();
    this.#fromInner = undefined;
    this.#inputEnd = undefined;
    inner.setEventHandler(this);
    if (await inner.startProduction(mode)) return;
    const error = errorOf(inner) ?? new SoundError(SOUND_INVDEV, 'The sound stream did not start.');
    // Clear the mode, so that the inner stream is not stopped: someone else may be using it.
    this.mode = 0;
    throw error;
  }

  protected override onStop(): Promise<void> {
    this.#stopping = this.#stopInner();
    return this.#stopping;
  }

  async #stopInner(): Promise<void> {
    try {
      await this.#flush();
    } finally {
      await this.#inner.stopProduction();
      this.#inner.setEventHandler(null);
    }
  }

  protected override async writeData(buffer: Uint8Array): Promise<number> {
    const sent = await this.#send(this.converts ? this.#converterToInner().push(buffer) : buffer.slice());
    return sent ? buffer.length : 0;
  }

  protected override readData(buffer: Uint8Array): Promise<number> {
    const read = this.#reading.then(() => this.#fill(buffer));
    this.#reading = read.catch(() => 'The caller of that read is told.');
    return read;
  }

  /** @internal */
  override async takeRest(): Promise<Uint8Array> {
    if (!this.mode) await this.#readRest();
    return this.#input.takeAll();
  }

  async #readRest(): Promise<void> {
    await Promise.allSettled([this.#stopping]);
    // A custom stream need not extend `SoundStream`, so it may lack `takeRest`.
    this.#take((await this.#inner.takeRest?.()) ?? NO_BYTES, true);
  }

  #take(bytes: Uint8Array, isLast: boolean): void {
    if (this.converts) this.#fromInner ??= new Converter(this.#inner.getSoundFormat(), this.format);
    this.#input.push(this.#fromInner ? this.#fromInner.push(bytes, isLast) : bytes);
    if (isLast) this.#fromInner = undefined;
  }

  async #fill(buffer: Uint8Array): Promise<number> {
    const inner = this.#inner;
    while (this.#input.length < buffer.length && !this.#inputEnd) {
      const piece = new Uint8Array(this.converts ? inner.getBestSize() : buffer.length - this.#input.length);
      const count = this.mode ? await inner.read(piece) : 0;
      this.#inputEnd = count < piece.length ? errorOf(inner) : undefined;
      this.#take(piece.subarray(0, count), this.#inputEnd !== undefined);
      if (!this.mode) await this.#readRest();
      if (!this.mode || this.#inputEnd) break;
      if (!count) await delay(RETRY_MS);
    }
    const count = this.#input.take(buffer);
    if (count < buffer.length && this.#inputEnd) this.fail(this.#inputEnd);
    return count;
  }

  #converterToInner(): Converter {
    this.#toInner ??= new Converter(this.format, this.#inner.getSoundFormat());
    return this.#toInner;
  }

  async #flush(): Promise<void> {
    const tail = this.#toInner?.push(NO_BYTES, true) ?? NO_BYTES;
    this.#toInner = undefined;
    await this.#send(tail);
  }

  /** One at a time, so that writes which were not awaited keep their order. */
  #send(bytes: Uint8Array): Promise<boolean> {
    const discards = this.#discards;
    const isWanted = (): boolean => discards === this.#discards;
    const sending = this.#writing.then(async () => {
      while (bytes.length && isWanted()) {
        const count = await this.#inner.write(bytes);
        const error = count < bytes.length ? errorOf(this.#inner) : undefined;
        if (error) throw error;
        bytes = bytes.subarray(count);
        if (!count && isWanted()) await delay(RETRY_MS);
      }
      return !bytes.length;
    });
    this.#writing = sending.catch(() => 'The caller of that write is told.');
    return sending;
  }
}
