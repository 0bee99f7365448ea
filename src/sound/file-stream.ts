import { once } from '../util/once.js';
import { SOUND_INVFRMT, SOUND_INVSTRM, SoundError, toSoundError } from './errors.js';
import { FileCursor } from './file-cursor.js';
import { blocksFor, type SoundFormat } from './format.js';
import type { SoundSource } from './io/byte-source.js';
import { SoundInput } from './io/sound-input.js';
import { isSink, SoundOutput, type SoundSink } from './io/sound-output.js';
import { SoundRouterStream } from './router-stream.js';
import { Run } from './run.js';
import { errorOf, SOUND_INPUT, SOUND_OUTPUT, SoundStream, type SoundEvent } from './stream.js';

export const SOUND_INFINITE_TIME = Infinity;

/** Joins a file to a sound stream: a source to play, or a sink to record. A container fills in the protected hooks. */
export abstract class SoundFileStream extends SoundStream {
  /** Resolves when the newest `play()` or `record()` is over: `true` at its end or on `stop()`, `false` on an error. */
  finished: Promise<boolean> = Promise.resolve(false);

  readonly #input?: SoundInput;
  readonly #output?: SoundOutput;
  readonly #router: SoundRouterStream;
  readonly #cursor: FileCursor;
  /** Reads the header once, or again after a failure. */
  readonly #prepare = once(() => this.#readHeader());
  #run?: Run;
  #dataStart = 0;
  #length = 0;

  constructor(file: SoundSource | SoundSink, stream: SoundStream) {
    super();
    if (isSink(file)) this.#output = new SoundOutput(file);
    else this.#input = new SoundInput(file);
    this.#router = new SoundRouterStream(stream);
    this.#router.setEventHandler(this);
    this.format = this.#router.getSoundFormat();
    this.#cursor = new FileCursor(
      {
        format: () => this.format,
        length: () => this.#length,
        read: (buffer) => this.getData(buffer),
        reposition: async (position) => {
          this.#check(await this.repositionStream(position), 'The container cannot go to that position.');
        },
        endsAt: (position) => {
          this.#length = position;
        },
      },
      this.#router,
    );
  }

  /** Whether the source is of this container, in a codec that we have. After it, format and length are known. */
  async canRead(): Promise<boolean> {
    try {
      await this.#prepare();
      return this.succeed();
    } catch (error) {
      return this.fail(error);
    }
  }

  /** Resolves when playback has begun. Only from stopped. */
  play(): Promise<boolean> {
    return this.#begin(
      SOUND_OUTPUT,
      (run) => this.#cursor.play(run, () => this.#rewind()),
      async () => {
        await this.#prepare();
        if (!this.#cursor.atStart && !this.input.seekable) {
          throw new SoundError(SOUND_INVSTRM, 'A stream can be played only once.');
        }
        this.#cursor.prepare(this.input.seekable);
      },
    );
  }

  /** Resolves when recording has begun. Only from stopped, and once for each sink. */
  record(seconds: number = SOUND_INFINITE_TIME): Promise<boolean> {
    return this.#begin(
      SOUND_INPUT,
      (run) => this.#recordAll(run, seconds),
      () => {
        if (!(seconds > 0)) throw new SoundError(SOUND_INVFRMT, `A recording cannot last ${seconds} seconds.`);
        if (this.output.size) throw new SoundError(SOUND_INVSTRM, 'This sink holds a recording already.');
        this.format = this.nearestFormat(this.format);
      },
    );
  }

  pause(): boolean {
    return this.#setPaused(true);
  }

  resume(): boolean {
    return this.#setPaused(false);
  }

  /** Stops at once, and rewinds. Resolves when a recording's file is complete; `false` if there was nothing to stop. */
  async stop(): Promise<boolean> {
    const run = this.#run;
    this.#end(run);
    if (run && this.#input) this.#rewind();
    const succeeded = await this.finished;
    return succeeded && run !== undefined;
  }

  isStopped(): boolean {
    return !this.#run;
  }

  isPaused(): boolean {
    return this.#run?.paused ?? false;
  }

  getCodecName(): string {
    return this.format.codec;
  }

  /** The length of the samples in bytes: 0 until the header is read, `Infinity` while unknown. */
  getLength(): number {
    return this.#length;
  }

  /** The byte position that is audible now, or the bytes recorded. */
  getPosition(): number {
    if (!this.#input) return this.#length;
    return this.#cursor.heard(this.#run ? this.#router.getQueuedTime() : 0);
  }

  /** Goes to the frame at `getTimeFromBytes(bytes)`, also while playing or paused. */
  async setPosition(bytes: number): Promise<boolean> {
    if (!(await this.canRead())) return false;
    if (!this.input.seekable) return this.refuse('This source cannot seek.');
    if (!(bytes >= 0 && bytes <= this.#length)) return this.refuse(`${bytes} is outside 0 to ${this.#length}.`);
    this.#cursor.moveTo(bytes);
    if (this.#run) this.#router.discard();
    return true;
  }

  /** Stops, and releases the source. Does not close the sound stream. */
  override async close(): Promise<void> {
    const stopping = this.stop();
    this.#input?.close();
    await stopping;
  }

  protected get input(): SoundInput {
    if (!this.#input) throw new SoundError(SOUND_INVSTRM, 'This file stream records. To play, give one a source.');
    return this.#input;
  }

  protected get output(): SoundOutput {
    if (!this.#output) throw new SoundError(SOUND_INVSTRM, 'This file stream plays. To record, give one a sink.');
    return this.#output;
  }

  /** Must read the header from `input`, call `setSoundFormat`, seek to the samples and call `finishPreparation`. */
  protected abstract prepareToPlay(): boolean | Promise<boolean>;

  /** Writes a header for `getSoundFormat()` to `output`. `seconds` may be `SOUND_INFINITE_TIME`. */
  protected abstract prepareToRecord(seconds: number): boolean | Promise<boolean>;

  /** Writes what follows the samples, and corrects the header if `output.seekable`. */
  protected abstract finishRecording(): boolean | Promise<boolean>;

  protected finishPreparation(length: number): void {
    if (!this.#input) return;
    this.#dataStart = this.#input.position;
    this.#length = length;
  }

  /** Makes `getData` go on from this byte of the samples. */
  protected repositionStream(position: number): boolean | Promise<boolean> {
    this.input.position = this.#dataStart + position;
    return true;
  }

  /** Fills the buffer with the next samples, and returns the count, which is short only at the end. */
  protected async getData(buffer: Uint8Array): Promise<number> {
    const bytes = await this.input.read(buffer.length);
    this.input.forgetPassed();
    buffer.set(bytes);
    return bytes.length;
  }

  /** Stores samples, and returns the count. A short count ends the recording. */
  protected async putData(buffer: Uint8Array): Promise<number> {
    await this.output.write(buffer);
    return buffer.length;
  }

  /** The format cannot change under a file that is being read or written. */
  protected override nearestFormat(format: SoundFormat): SoundFormat {
    return this.#length ? this.format : format;
  }

  async #readHeader(): Promise<void> {
    this.input.position = 0;
    this.#check(await this.prepareToPlay(), 'The file is not of this container.');
  }

  /** Only `false` is a failure: a hook in plain JavaScript may return nothing. */
  #check(succeeded: boolean, message: string): void {
    if (succeeded === false) throw this.error ?? new SoundError(SOUND_INVFRMT, message);
  }

  /** Starts a run: `prepare`, then the sound stream, then `pump` until it is over. Resolves whether it began. */
  #begin(mode: SoundEvent, pump: (run: Run) => Promise<void>, prepare: () => unknown): Promise<boolean> {
    if (this.#run) return Promise.resolve(this.refuse('The file stream is not stopped.'));
    const run = new Run();
    this.#run = run;
    const started = this.#start(run, mode, prepare);
    this.finished = started
      .then((began) => (began ? pump(run) : undefined))
      .then(
        () => true,
        (error: unknown) => {
          // A stop aborts pending reads, which is no playback failure.
          if (run.over && this.#input) return true;
          return this.fail(error);
        },
      )
      .finally(() => {
        this.#end(run);
        return run.stopping;
      });
    return started.catch(() => this.finished.then(() => false));
  }

  /** False if the run was stopped first. */
  async #start(run: Run, mode: SoundEvent, prepare: () => unknown): Promise<boolean> {
    const router = this.#router;
    // `finished` is still the previous run's here.
    await this.finished;
    this.error = null;
    await prepare();
    if (run.over) return false;
    router.setSoundFormat(this.format);
    const isProducing = await router.startProduction(mode);
    if (!isProducing && !run.over) throw toSoundError(errorOf(router));
    router.setPaused(run.paused);
    return !run.over;
  }

  #end(run?: Run): void {
    if (!run || run.over) return;
    run.end();
    this.#run = undefined;
    if (this.#input) this.#router.discard();
    run.stopping = this.#router.stopProduction();
  }

  #rewind(): void {
    if (this.#length && this.input.seekable) this.#cursor.rewind();
  }

  #setPaused(paused: boolean): boolean {
    const run = this.#run;
    if (!run || run.paused === paused) return this.refuse(paused ? 'Nothing is running.' : 'Nothing is paused.');
    run.setPaused(paused);
    this.#router.setPaused(paused);
    return this.succeed();
  }

  async #recordAll(run: Run, seconds: number): Promise<void> {
    const router = this.#router;
    const limit = blocksFor(this.format, seconds);
    const store = async (bytes: Uint8Array): Promise<void> => {
      const wanted = bytes.subarray(0, limit - this.#length);
      const count = wanted.length > 0 ? await this.putData(wanted) : 0;
      this.#length += count;
      this.#check(count === wanted.length, 'The container takes no more.');
    };

    this.#check(await this.prepareToRecord(seconds), 'The container cannot record this.');
    try {
      while (this.#length < limit && (await run.mayGoOn())) {
        const buffer = new Uint8Array(Math.min(router.getBestSize(), limit - this.#length));
        const count = await router.read(buffer);
        const { error } = router;
        await store(buffer.subarray(0, count));
        if (error && !run.over) throw error;
      }
      await store(await router.takeRest());
    } finally {
      // Also after a failure, so that what was recorded is a valid file.
      this.#end(run);
      this.#check(await this.finishRecording(), 'The container could not finish the file.');
      await this.output.close();
    }
  }
}
