import { SOUND_MEMERR, SoundError } from '../errors.js';
import { SoundFileStream } from '../file-stream.js';
import { blocksFor, framesIn, SoundFormat } from '../format.js';
import type { Container, Layout } from './container.js';
import { CONTAINERS, readLayout } from './index.js';

/** A file stream on one of our containers. */
abstract class ContainerStream extends SoundFileStream {
  protected abstract readonly container: Container;
  /** The length in the header as it was first written. */
  #claimed = Infinity;

  protected async prepareToPlay(): Promise<boolean> {
    const { format, start, length } = await this.readLayout();
    this.format = format;
    this.input.position = start;
    this.finishPreparation(length);
    return true;
  }

  protected readLayout(): Promise<Layout> {
    return readLayout(this.input, [this.container]);
  }

  protected async prepareToRecord(seconds: number): Promise<boolean> {
    // On a seekable sink, leave the length open until the end, so that a crashed recording still plays whole.
    const length = this.output.seekable ? Infinity : blocksFor(this.format, seconds);
    this.#claimed = length > this.container.maxLength ? Infinity : length;
    await this.output.write(this.#header(this.#claimed));
    return true;
  }

  protected async finishRecording(): Promise<boolean> {
    const { output } = this;
    const length = this.getLength();
    // Pad only if the header's length is exact, or the pad byte would be read as a sample.
    const isCounted = output.seekable || length === this.#claimed;
    if (isCounted && this.container.padded && length % 2) await output.write(new Uint8Array(1));
    if (output.seekable) await output.writeAt(0, this.#header(length));
    return true;
  }

  protected override putData(buffer: Uint8Array): Promise<number> {
    if (this.getLength() + buffer.length <= this.container.maxLength) return super.putData(buffer);
    throw new SoundError(
      SOUND_MEMERR,
      `The recording has reached the most that a ${this.container.name} file can hold.`,
    );
  }

  /** The container decides byte order and block layout, so a change in those is no `SOUND_NOEXACT`. */
  override setSoundFormat(format: SoundFormat): boolean {
    try {
      const canChange = format instanceof SoundFormat && this.getLength() === 0;
      return super.setSoundFormat(canChange ? this.container.storedFormat(format) : format);
    } catch (error) {
      return this.fail(error);
    }
  }

  protected override nearestFormat(format: SoundFormat): SoundFormat {
    return this.getLength() ? this.format : this.container.storedFormat(format);
  }

  #header(length: number): Uint8Array {
    const frames = length < Infinity ? framesIn(this.format, length) : Infinity;
    return this.container.writeHeader(this.format, length, frames);
  }
}

/** WAV: reads RIFF, RIFX and RF64, and writes RIFF. */
export class SoundWave extends ContainerStream {
  protected readonly container = CONTAINERS.wav;
}

/** AIFF and AIFF-C. */
export class SoundAiff extends ContainerStream {
  protected readonly container = CONTAINERS.aiff;
}

/** AU, of Sun and NeXT. */
export class SoundAu extends ContainerStream {
  protected readonly container = CONTAINERS.au;
}

/** Plays WAV, AIFF or AU, whichever the file is. */
export class AnySoundFile extends SoundWave {
  protected override readLayout(): Promise<Layout> {
    return readLayout(this.input);
  }
}

export const FILE_STREAMS = { wav: SoundWave, aiff: SoundAiff, au: SoundAu };
