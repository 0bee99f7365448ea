import type { SourceBufferWriter } from '../../mse/producer.js';
import { SampleWriter, type SampleFormat } from '../../mse/sample-writer.js';
import { lengthOf, silence, sliceSamples, type Samples } from '../../sound/samples.js';
import { findSplice, SLACK_SECONDS } from './splice.js';

const TAIL_FRAMES = 256;

/** Joins the overlapping audio of successive pieces into one unbroken run. */
export class AudioJoiner {
  readonly #audio: SampleFormat;
  readonly #writer: SampleWriter;
  /** The last samples written, of the first channel. */
  #tail?: Float32Array;

  constructor(bufferWriter: SourceBufferWriter, start: number, audio: SampleFormat, signal: AbortSignal) {
    this.#audio = audio;
    this.#writer = new SampleWriter(bufferWriter, start, audio, signal);
  }

  /** Writes the new part of `samples`, which begin at `start`, and pads with silence up to `end`. */
  async add(samples: Samples, start: number, end: number): Promise<void> {
    const { sampleRate, channels } = this.#audio;
    const writer = this.#writer;
    const expected = Math.round((writer.time - start) * sampleRate);
    const slack = Math.round(SLACK_SECONDS * sampleRate);
    const first = this.#tail ? findSplice(this.#tail, samples[0]!, expected, slack) : expected;
    const count = Math.max(0, Math.round((end - writer.time) * sampleRate));
    const kept = sliceSamples(samples, first, first + count);
    this.#tail = kept[0]?.slice(-TAIL_FRAMES);
    await writer.write(kept);
    await writer.write(silence(channels, count - lengthOf(kept)));
  }

  close(): Promise<void> {
    return this.#writer.close();
  }
}
