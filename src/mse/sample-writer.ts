import { EncodedPacket } from 'mediabunny';
import { Downmix, needsDownmix, STEREO } from '../sound/convert/downmix.js';
import { mix } from '../sound/convert/mix.js';
import type { SoundFormat } from '../sound/format.js';
import { joinSamples, lengthOf, silence, sliceSamples, type Samples } from '../sound/samples.js';
import { FLAC_BLOCK, flacFrame, flacHeader } from './flac.js';
import { PacketWriter } from './packet-writer.js';
import type { SourceBufferWriter } from './producer.js';

export const SAMPLES_TYPE = 'audio/mp4; codecs="flac"';
export type SampleFormat = Pick<SoundFormat, 'sampleRate' | 'channels'>;
/** The format of the silent audio that is the clock for video with no audio track. */
export const SILENCE = { sampleRate: 8000, channels: 1 };

/** Appends contiguous decoded audio as FLAC, downmixed to at most two channels. */
export class SampleWriter {
  readonly #sampleRate: number;
  readonly #start: number;
  readonly #packets: PacketWriter;
  #downmix?: Downmix;
  #held: Samples;
  #written = 0;
  #sent = 0;

  constructor(bufferWriter: SourceBufferWriter, start: number, format: SampleFormat, signal: AbortSignal) {
    this.#sampleRate = format.sampleRate;
    this.#start = start;
    this.#held = silence(Math.min(format.channels, STEREO), 0);
    this.#packets = new PacketWriter({ kind: 'audio', type: SAMPLES_TYPE, codec: 'flac' }, bufferWriter, signal, start);
  }

  /** The time of the next sample. */
  get time(): number {
    return this.#start + this.#written / this.#sampleRate;
  }

  async write(samples: Samples): Promise<void> {
    this.#written += lengthOf(samples);
    // A broadcast may change to surround at any point.
    if (this.#held.length === STEREO && !this.#downmix && needsDownmix(samples))
      this.#downmix = new Downmix(this.#sampleRate);
    await this.#sendWholeBlocks(this.#downmix?.push(samples) ?? mix(samples, this.#held.length));
  }

  writeSilenceUntil(time: number): Promise<void> {
    return this.write(silence(this.#held.length, Math.max(0, Math.round((time - this.time) * this.#sampleRate))));
  }

  async close(): Promise<void> {
    if (this.#downmix) await this.#sendWholeBlocks(this.#downmix.push(silence(STEREO, 0), true));
    if (lengthOf(this.#held)) await this.#send();
    await this.#packets.close();
  }

  async #sendWholeBlocks(samples: Samples): Promise<void> {
    this.#held = joinSamples([this.#held, samples]);
    while (lengthOf(this.#held) >= FLAC_BLOCK) await this.#send();
  }

  async #send(): Promise<void> {
    const sampleRate = this.#sampleRate;
    const block = sliceSamples(this.#held, 0, FLAC_BLOCK);
    const packet = new EncodedPacket(
      flacFrame(block, this.#sent / FLAC_BLOCK, sampleRate),
      'key',
      this.#sent / sampleRate,
      lengthOf(block) / sampleRate,
    );
    const decoderConfig = {
      codec: 'flac',
      sampleRate,
      numberOfChannels: block.length,
      description: flacHeader(sampleRate, block.length),
    };

    this.#held = sliceSamples(this.#held, FLAC_BLOCK);
    this.#sent += lengthOf(block);
    await this.#packets.add(packet, decoderConfig);
  }
}
