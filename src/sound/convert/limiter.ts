import { joinSamples, lengthOf, silence, sliceSamples, type Samples } from '../samples.js';

/** A little below full scale, since resampling for the output device overshoots. */
const CEILING = 0.97;
/** The gain ramps down over this time before a peak, so this is also the look-ahead. */
const ATTACK_SECONDS = 0.005;
/** Longer than half a wave of the lowest tone, so that the gain does not follow the wave. */
const HOLD_SECONDS = 0.03;
/** A peak that needs nearly the present gain renews the hold, or the gain would flutter on a steady loud tone. */
const HOLD_MARGIN = 1.03;
const RELEASE_SECONDS = 0.2;

/** A look-ahead peak limiter with linked channels. Other samples pass unchanged, and the output is not delayed. */
export class Limiter {
  readonly #attackFrames: number;
  readonly #holdFrames: number;
  readonly #releaseStep: number;
  #held: Samples;
  #gain = 1;
  #framesToHold = 0;

  constructor(sampleRate: number, channels: number) {
    this.#attackFrames = Math.ceil(ATTACK_SECONDS * sampleRate);
    this.#holdFrames = Math.ceil(HOLD_SECONDS * sampleRate);
    this.#releaseStep = 1 / (RELEASE_SECONDS * sampleRate);
    this.#held = silence(channels, 0);
  }

  /** `last` flushes the look-ahead. */
  push(samples: Samples, last = false): Samples {
    const all = joinSamples([this.#held, samples]);
    const count = Math.max(0, lengthOf(all) - (last ? 0 : this.#attackFrames));
    const gains = this.#highestGains(all)
      .subarray(0, count)
      .map((highest) => this.#follow(highest));
    this.#held = sliceSamples(all, count);
    return all.map((channel) => gains.map((gain, frame) => gain * channel[frame]!));
  }

  /** For each frame, the highest gain that does not clip it and can still ramp down in time for a later peak. */
  #highestGains(samples: Samples): Float32Array {
    const gains = new Float32Array(lengthOf(samples));
    let gain = 1;
    for (let frame = gains.length - 1; frame >= 0; frame--) {
      gain = Math.min(1, gain + 1 / this.#attackFrames);
      for (const channel of samples) {
        const level = Math.abs(channel[frame]!);
        if (level * gain > CEILING) gain = CEILING / level;
      }
      gains[frame] = gain;
    }
    return gains;
  }

  #follow(highest: number): number {
    const isPeak = highest < 1 && highest <= this.#gain * HOLD_MARGIN;
    if (isPeak) this.#framesToHold = this.#holdFrames;
    else if (this.#framesToHold > 0) this.#framesToHold--;
    else this.#gain += this.#releaseStep;
    this.#gain = Math.min(this.#gain, highest);
    return this.#gain;
  }
}
