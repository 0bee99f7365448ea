import { toUint8, type Bytes } from '../util/bytes.js';
import {
  SOUND_INVFRMT,
  SOUND_INVSTRM,
  SOUND_NOERR,
  SOUND_NOEXACT,
  SOUND_NOTSTARTED,
  SoundError,
  toSoundError,
  type SoundErrorCode,
} from './errors.js';
import { blocksFor, describeFormat, SoundFormat } from './format.js';
import { NO_BYTES } from '../util/bytes.js';

export const SOUND_INPUT = 1;
export const SOUND_OUTPUT = 2;
export const SOUND_DUPLEX = 3;

export type SoundEvent = typeof SOUND_INPUT | typeof SOUND_OUTPUT;
export type SoundMode = SoundEvent | typeof SOUND_DUPLEX;
export type SoundCallback<Data = unknown> = (stream: SoundStream, event: SoundEvent, data: Data) => void;

const WRONG_DIRECTION = {
  [SOUND_INPUT]: 'An output stream cannot be read.',
  [SOUND_OUTPUT]: 'An input stream cannot be written.',
};
const BEST_SECONDS = 0.05;
const CD_FORMAT = new SoundFormat({ codec: 'pcm-s16', sampleRate: 44_100, channels: 2 });

/**
 * Bytes of sound in some format, to read or to write. No call rejects: one that fails gives `false` or a short count,
 * and leaves its reason in `getError()`. A subclass overrides the protected hooks, which may throw a `SoundError`.
 */
export class SoundStream {
  /** The reason for the last call's failure, with its message. */
  error: SoundError | null = null;
  /** 0 while stopped. */
  protected mode: SoundMode | 0 = 0;
  protected format = CD_FORMAT;
  #lastAccess = 0;
  #handler: SoundStream | null = null;
  readonly #callbacks = new Map<SoundEvent, (event: SoundEvent) => void>();

  /** Waits until the buffer is full or the input has ended, and gives the bytes read. */
  read(buffer: Bytes): Promise<number> {
    return this.#move(SOUND_INPUT, () => this.readData(toUint8(buffer)));
  }

  /** Waits until there is room for the buffer, and gives the bytes written. */
  write(buffer: Bytes): Promise<number> {
    return this.#move(SOUND_OUTPUT, () => this.writeData(toUint8(buffer)));
  }

  /** The bytes that the last read or write actually transferred. */
  getLastAccess(): number {
    return this.#lastAccess;
  }

  /** The bytes to read or write per event: whole blocks, about 50 ms. */
  getBestSize(): number {
    const format = this.getSoundFormat();
    return blocksFor(format, BEST_SECONDS) || format.blockSize;
  }

  /** Whether a write would have to wait. */
  queueFilled(): boolean {
    return false;
  }

  /** The seconds that are written but not yet heard. */
  getQueuedTime(): number {
    return 0;
  }

  getError(): SoundErrorCode {
    return this.error?.code ?? SOUND_NOERR;
  }

  getSoundFormat(): SoundFormat {
    return this.format;
  }

  /** If only a similar format is supported, applies that one and returns `false` with `SOUND_NOEXACT`. */
  setSoundFormat(format: SoundFormat): boolean {
    if (!format?.equals) return this.fail(new SoundError(SOUND_INVFRMT, 'That is not a SoundFormat.'));
    try {
      this.format = this.nearestFormat(format);
    } catch (error) {
      return this.fail(error);
    }
    if (this.format.equals(format)) return this.succeed();
    return this.fail(new SoundError(SOUND_NOEXACT, `The nearest format to be had is ${describeFormat(this.format)}.`));
  }

  /** The mode is fixed until `stopProduction()`. */
  async startProduction(mode: SoundMode): Promise<boolean> {
    if (![SOUND_INPUT, SOUND_OUTPUT, SOUND_DUPLEX].includes(mode)) return this.refuse(`There is no mode ${mode}.`);
    if (this.mode) return this.refuse('The stream has already started. Stop it first.');
    this.mode = mode;
    try {
      await this.onStart(mode);
      if (!this.mode) return this.fail(new SoundError(SOUND_NOTSTARTED, 'The stream was stopped first.'));
      return this.succeed();
    } catch (error) {
      await this.stopProduction();
      return this.fail(error);
    }
  }

  /** Input ends at once. What was written plays out, unless it is discarded first. */
  async stopProduction(): Promise<boolean> {
    if (!this.mode) return this.fail(new SoundError(SOUND_NOTSTARTED, 'The stream has not started.'));
    this.mode = 0;
    try {
      await this.onStop();
      return true;
    } catch (error) {
      return this.fail(error);
    }
  }

  /** Stops at once, and releases what the stream holds. */
  async close(): Promise<void> {
    this.discard();
    if (this.mode) await this.stopProduction();
  }

  /** Resolves when all that was written has been heard. */
  async drain(): Promise<void> {}

  /** Drops what is written but not yet heard. */
  discard(): void {}

  /** Holds output where it is, and drops input, until called with `false`. */
  setPaused(paused: boolean): void {
    void paused;
  }

  /** @internal After the stop, returns the input that was captured but not read. */
  takeRest(): Promise<Uint8Array> {
    return Promise.resolve(NO_BYTES);
  }

  /** Sends this stream's events to another stream, or with `null` takes them back. */
  setEventHandler(stream: SoundStream | null): void {
    this.#handler = stream === this ? null : stream;
  }

  /** Sets the one callback for a direction, or for both. `null` removes it. */
  register<Data>(event: SoundMode, callback: SoundCallback<Data> | null, data?: Data): void {
    for (const direction of [SOUND_INPUT, SOUND_OUTPUT] as const) {
      if (!(event & direction)) continue;
      if (callback) this.#callbacks.set(direction, (fired) => callback(this, fired, data as Data));
      else this.#callbacks.delete(direction);
    }
  }

  /** For subclasses to override: a buffer of the best size can be read, or written, without waiting. */
  onSoundEvent(event: SoundEvent): void {
    void event;
  }

  /** Fires an event, by way of the event handler if there is one. */
  protected raise(event: SoundEvent): void {
    if (this.#handler) return this.#handler.raise(event);
    this.onSoundEvent(event);
    this.#callbacks.get(event)?.(event);
  }

  protected nearestFormat(format: SoundFormat): SoundFormat {
    return format;
  }

  protected onStart(mode: SoundMode): void | Promise<void> {
    void mode;
  }

  protected onStop(): void | Promise<void> {}

  protected readData(buffer: Uint8Array): number | Promise<number> {
    throw new SoundError(SOUND_INVSTRM, `This stream has no input to fill ${buffer.length} bytes from.`);
  }

  protected writeData(buffer: Uint8Array): number | Promise<number> {
    throw new SoundError(SOUND_INVSTRM, `This stream has no output to send ${buffer.length} bytes to.`);
  }

  protected succeed(): true {
    this.error = null;
    return true;
  }

  protected fail(reason: unknown): false {
    this.error = toSoundError(reason);
    return false;
  }

  /** Fails a call that the stream's state or direction does not allow. */
  protected refuse(message: string): false {
    return this.fail(new SoundError(SOUND_INVSTRM, message));
  }

  async #move(direction: SoundEvent, move: () => number | Promise<number>): Promise<number> {
    this.error = null;
    try {
      if (!this.mode) throw new SoundError(SOUND_NOTSTARTED, 'Call startProduction() first.');
      if (!(this.mode & direction)) throw new SoundError(SOUND_INVSTRM, WRONG_DIRECTION[direction]);
      this.#lastAccess = await move();
    } catch (error) {
      this.fail(error);
      this.#lastAccess = 0;
    }
    return this.#lastAccess;
  }
}

/** The error that a stream's last call left, also if the stream keeps its own code. */
export function errorOf(stream: SoundStream): SoundError | undefined {
  const code = stream.getError();
  if (!code) return undefined;
  return stream.error ?? new SoundError(code, `The sound stream failed with code ${code}.`);
}
