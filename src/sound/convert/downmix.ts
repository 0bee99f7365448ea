import type { Samples } from '../samples.js';
import { Limiter } from './limiter.js';
import { foldToStereo, mix } from './mix.js';

export const STEREO = 2;

/** True of surround, also where a decoder has folded it to stereo and so passed full scale. */
export function needsDownmix(samples: Samples): boolean {
  return samples.length > STEREO || samples.some((channel) => channel.some((sample) => Math.abs(sample) > 1));
}

/** Surround as a browser plays it on two speakers: at full level, and turned down only where the sum would clip. */
export class Downmix {
  readonly #limiter: Limiter;

  constructor(sampleRate: number) {
    this.#limiter = new Limiter(sampleRate, STEREO);
  }

  /** With `last`, the few milliseconds held back come out. */
  push(samples: Samples, last = false): Samples {
    const stereo = samples.length > STEREO ? foldToStereo(samples) : mix(samples, STEREO);
    return this.#limiter.push(stereo, last);
  }
}
