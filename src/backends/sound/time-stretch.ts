import { joinSamples, lengthOf, silence, type Samples } from '../../sound/samples.js';

const HOP_SECONDS = 0.02;
const SEARCH_SECONDS = 0.008;
/** The search subsamples to about this rate, which is enough to align pitch periods. */
const SEARCH_RATE = 11_025;

/**
 * Changes speed and keeps pitch, by WSOLA: short pieces of the input are taken at the new pace, each shifted to where
 * it best continues the one before, and cross-faded.
 */
export class TimeStretch {
  readonly #speed: number;
  readonly #hop: number;
  readonly #search: number;
  readonly #stride: number;
  #held: Samples;
  /** Offsets in `#held`: where the next piece is due, and where the last one would have continued. */
  #due = 0;
  #sequel = 0;

  constructor(speed: number, sampleRate: number, channels: number) {
    this.#speed = speed;
    this.#hop = Math.round(HOP_SECONDS * sampleRate);
    this.#search = Math.round(SEARCH_SECONDS * sampleRate);
    this.#stride = Math.ceil(sampleRate / SEARCH_RATE);
    this.#held = silence(channels, 0);
  }

  /** The input frames that have gone in and not yet come out. */
  get backlog(): number {
    return lengthOf(this.#held) - this.#due;
  }

  push(piece: Samples, last = false): Samples {
    const hop = this.#hop;
    const end = lengthOf(this.#held) + lengthOf(piece);
    const input = joinSamples([this.#held, piece, silence(piece.length, last ? 2 * (hop + this.#search) : 0)]);
    const output = [silence(piece.length, 0)];
    // Until the last piece, a hop waits for all the input that its search may look at.
    const canHop = (): boolean =>
      last ? this.#due < end : Math.max(this.#due + this.#search, this.#sequel) + hop < end;
    while (canHop()) {
      const from = this.#bestStart(input[0]!);
      output.push(input.map((channel) => this.#crossFade(channel, from)));
      this.#sequel = from + hop;
      this.#due += hop * this.#speed;
    }
    const spent = Math.max(0, Math.min(Math.floor(this.#due) - this.#search, this.#sequel));
    this.#held = input.map((channel) => channel.slice(spent));
    this.#due -= spent;
    this.#sequel -= spent;
    return joinSamples(output);
  }

  /** Cross-fades one hop, from the continuation of the last piece into the piece at `from`. */
  #crossFade(channel: Float32Array, from: number): Float32Array<ArrayBuffer> {
    return Float32Array.from({ length: this.#hop }, (_, i) => {
      const fade = (1 - Math.cos((Math.PI * i) / this.#hop)) / 2;
      return (channel[this.#sequel + i] ?? 0) * (1 - fade) + channel[from + i]! * fade;
    });
  }

  #bestStart(input: Float32Array): number {
    const due = Math.floor(this.#due);
    const stride = this.#stride;
    let best = due;
    let least = Infinity;
    for (let start = Math.max(0, due - this.#search); start <= due + this.#search; start += stride) {
      let distance = 0;
      for (let i = 0; i < this.#hop; i += stride) distance += (input[start + i]! - input[this.#sequel + i]!) ** 2;
      if (distance < least) {
        best = start;
        least = distance;
      }
    }
    return best;
  }
}
