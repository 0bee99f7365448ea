import { joinSamples, lengthOf, silence, type Samples } from '../samples.js';

// A Kaiser-windowed sinc: flat to 88% of the lower Nyquist frequency, and 80 dB down from that frequency on.
const CROSSINGS = 48;
const CUTOFF = 0.94;
const BETA = 8.6;
const POINTS_PER_CROSSING = 512;

let kernel: Float32Array | undefined;

/** The modified Bessel function of order 0, by its power series. */
function bessel(x: number): number {
  let sum = 1;
  let term = 1;
  for (let k = 1; k < 30; k++) {
    term *= (x / 2 / k) ** 2;
    sum += term;
  }
  return sum;
}

/** One half of the filter, with zeros at the end for the interpolation to read. */
function makeKernel(): Float32Array {
  const points = CROSSINGS * POINTS_PER_CROSSING;
  return Float32Array.from({ length: points + 2 }, (_, point) => {
    const angle = (Math.PI * point) / POINTS_PER_CROSSING;
    const window = point < points ? bessel(BETA * Math.sqrt(1 - (point / points) ** 2)) / bessel(BETA) : 0;
    return point ? (Math.sin(angle) / angle) * window : 1;
  });
}

/** Converts the sample rate with no delay. The result does not depend on how the input is split. */
export class Resampler {
  readonly #from: number;
  readonly #to: number;
  /** Zero crossings of the filter for each input frame. */
  readonly #density: number;
  readonly #reach: number;
  #held: Samples;
  /** The number of the first input frame that is held, and of the next output frame. */
  #firstHeld = 0;
  #made = 0;

  constructor(from: number, to: number, channels: number) {
    this.#from = from;
    this.#to = to;
    this.#density = CUTOFF * Math.min(1, to / from);
    this.#reach = CROSSINGS / this.#density;
    this.#held = silence(channels, 0);
  }

  push(piece: Samples, last = false): Samples {
    kernel ??= makeKernel();
    const table = kernel;
    const input = joinSamples([this.#held, piece]);
    const density = this.#density;
    const reach = this.#reach;
    const offset = this.#firstHeld;
    const received = offset + lengthOf(input);
    const centreOf = (frame: number): number => (frame * this.#from) / this.#to;
    // Until the end, an output frame waits for all the input within the filter's reach.
    const usable = last ? received : received - reach - 1;
    const total = Math.ceil((usable * this.#to) / this.#from);
    const output = silence(input.length, Math.max(0, total - this.#made));
    const pointsPerFrame = density * POINTS_PER_CROSSING;

    output.forEach((channel, index) => {
      const source = input[index]!;
      for (let frame = 0; frame < channel.length; frame++) {
        const centre = centreOf(this.#made + frame);
        const end = Math.min(Math.floor(centre + reach), received - 1);
        let sum = 0;
        for (let at = Math.max(0, Math.ceil(centre - reach)); at <= end; at++) {
          const point = Math.abs(at - centre) * pointsPerFrame;
          const below = point | 0;
          sum += source[at - offset]! * (table[below]! + (point - below) * (table[below + 1]! - table[below]!));
        }
        channel[frame] = sum * density;
      }
    });

    this.#made += lengthOf(output);
    this.#firstHeld = Math.min(received, Math.max(offset, Math.floor(centreOf(this.#made) - reach)));
    this.#held = input.map((channel) => channel.slice(this.#firstHeld - offset));
    return output;
  }
}
