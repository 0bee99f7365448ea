import type { Samples } from '../samples.js';
import { Limiter } from './limiter.js';
import { foldToStereo, mix } from './mix.js';

export const STEREO = 2;

/** True for surround, and for stereo that exceeds full scale because a decoder has downmixed it. */
export function needsDownmix(samples: Samples): boolean {
  return samples.length > STEREO || samples.some((channel) => channel.some((sample) => Math.abs(sample) > 1));
}

/** Downmixes surround to stereo at full level, as browsers do, with a limiter against clipping. */
export class Downmix {
  readonly #limiter: Limiter;

  constructor(sampleRate: number) {
    this.#limiter = new Limiter(sampleRate, STEREO);
  }

  /** `last` flushes the limiter's look-ahead. */
  push(samples: Samples, last = false): Samples {
    const stereo = samples.length > STEREO ? foldToStereo(samples) : mix(samples, STEREO);
    return this.#limiter.push(stereo, last);
  }
}
