// The adaptive quantizer and predictor of ITU-T G.726, which took over G.721 and G.723. Names in capitals are the
// blocks and signals of the standard's section 4.

import { clamp } from '../../util/math.js';

/** The quantizer tables for one bit rate, indexed by a code's magnitude. */
interface Rate {
  /** QUAN: the logarithm at which the next magnitude begins. */
  readonly thresholds: readonly number[];
  /** RECONST: the logarithm that it stands for. */
  readonly levels: readonly number[];
  /** FUNCTW */
  readonly scaleMoves: readonly number[];
  /** FUNCTF */
  readonly activities: readonly number[];
}

const RATES: Record<number, Rate> = {
  3: {
    thresholds: [8, 218, 331],
    levels: [-2048, 135, 273, 373],
    scaleMoves: [-4, 30, 137, 582],
    activities: [0, 1, 2, 7],
  },
  4: {
    thresholds: [-124, 80, 178, 246, 300, 349, 400],
    levels: [-2048, 4, 135, 213, 273, 323, 373, 425],
    scaleMoves: [-12, 18, 41, 64, 112, 198, 355, 1122],
    activities: [0, 0, 0, 1, 1, 1, 3, 7],
  },
  5: {
    thresholds: [-122, -16, 68, 139, 198, 250, 298, 339, 378, 413, 445, 475, 502, 528, 553],
    levels: [-2048, -66, 28, 104, 169, 224, 274, 318, 358, 395, 429, 459, 488, 514, 539, 566],
    scaleMoves: [14, 14, 24, 39, 40, 41, 58, 100, 141, 179, 219, 280, 358, 440, 529, 696],
    activities: [0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 2, 3, 4, 5, 6, 6],
  },
};

const SIGN = 1 << 10;
const bitLength = (value: number): number => 32 - Math.clz32(value);
const toInt16 = (value: number): number => (value << 16) >> 16;

/** FLOATA, FLOATB: a sign, an exponent of four bits and a mantissa of six. */
function toFloat(magnitude: number, negative: boolean): number {
  const exponent = bitLength(magnitude);
  return (negative ? SIGN : 0) | (exponent << 6) | (magnitude ? (magnitude << 6) >> exponent : 32);
}

/** FMULT */
function multiply(weight: number, float: number): number {
  const factor = toFloat(Math.abs(weight >> 2) & 0x1fff, weight < 0);
  // sox gives a weight of 0 the exponent 1, not the standard's 0. That moves a rare sample by one step, and we follow.
  const exponent = ((factor >> 6) & 15 || 1) + ((float >> 6) & 15);
  const mantissa = (((factor & 63) * (float & 63) + 48) >> 4) << 7;
  const product = exponent > 26 ? (mantissa << (exponent - 26)) & 0x7fff : mantissa >> (26 - exponent);
  return (factor ^ float) & SIGN ? -product : product;
}

/** The state that encoder and decoder share. Samples have 14 bits. */
export class G726State {
  readonly #bits: number;
  readonly #rate: Rate;
  /** B1 to B6, and DQ1 to DQ6 as floats. */
  readonly #zeroWeights = new Int16Array(6);
  readonly #differences = new Int16Array(6).fill(32);
  /** A1 and A2, SR1 and SR2 as floats, PK1 and PK2. */
  readonly #poleWeights = new Int16Array(2);
  readonly #outputs = new Int16Array(2).fill(32);
  #signs = 0;
  /** YU, YL, DMS, DML, AP, TD */
  #fastScale = 544;
  #slowScale = 34816;
  #shortActivity = 0;
  #longActivity = 0;
  #speed = 0;
  #tone = false;
  /** Y, SEZ and SE, for the coming sample. */
  #scale = 544;
  #zeroEstimate = 0;
  #estimate = 0;

  constructor(bits: number) {
    this.#bits = bits;
    this.#rate = RATES[bits]!;
  }

  /** LOG, SUBTB, QUAN. The caller must then `decode` the code, to advance the state. */
  encode(sample: number): number {
    const difference = sample - this.#estimate;
    const exponent = Math.max(0, bitLength(Math.abs(difference)) - 1);
    const logarithm = (exponent << 7) + (((Math.abs(difference) << 7) >> exponent) & 127) - (this.#scale >> 2);
    const { thresholds } = this.#rate;
    let magnitude = 0;
    while (magnitude < thresholds.length && logarithm >= thresholds[magnitude]!) magnitude++;
    // Decoders wrap a sample that overshoots full scale, so the code is moved until it does not.
    let level = difference < 0 ? -magnitude : magnitude;
    const outcome = (): number => this.#estimate + Math.sign(level) * this.#sizeOf(Math.abs(level));
    while (outcome() > 8191 && level > -thresholds.length) level--;
    while (outcome() < -8192 && level < thresholds.length) level++;
    // The code of all zeros is never sent.
    return level > 0 ? level : (1 << this.#bits) - 1 + level;
  }

  /** RECONST, ADDA, ANTILOG */
  #sizeOf(magnitude: number): number {
    const logarithm = this.#rate.levels[magnitude]! + (this.#scale >> 2);
    return logarithm < 0 ? 0 : ((128 + (logarithm & 127)) << 7) >> (14 - (logarithm >> 7));
  }

  decode(code: number): number {
    const negative = code >> (this.#bits - 1) > 0;
    const magnitude = negative ? (1 << this.#bits) - 1 - code : code;
    const size = this.#sizeOf(magnitude);
    const difference = negative ? -size : size;
    const sample = toInt16(this.#estimate + difference);

    // TRANS: a jump after a steady tone is a modem signal's transition, and resets the predictor.
    const whole = this.#slowScale >> 15;
    const threshold = whole > 9 ? 31 << 10 : (32 + ((this.#slowScale >> 10) & 31)) << whole;
    const transition = this.#tone && size > (threshold + (threshold >> 1)) >> 1;

    this.#adaptPoles(toInt16(this.#zeroEstimate + difference), sample);
    this.#adaptZeros(size, negative);
    if (transition) {
      this.#poleWeights.fill(0);
      this.#zeroWeights.fill(0);
    }
    this.#tone = this.#poleWeights[1]! < -11776;
    this.#adaptScale(magnitude, transition);
    this.#predict();
    return sample;
  }

  /** UPA2, LIMC, UPA1, LIMD */
  #adaptPoles(partial: number, sample: number): void {
    const weights = this.#poleWeights;
    const [first, second] = [weights[0]!, weights[1]!];
    const sign = partial < 0 ? 1 : 0;
    const turned = sign ^ (this.#signs & 1);
    const turnedBefore = sign ^ ((this.#signs >> 1) & 1);
    const pull = (clamp(first, -8191, 8191) * (turned ? 4 : -4) + (turnedBefore ? -16384 : 16384)) >> 7;
    weights[1] = clamp(second - (second >> 7) + (partial ? pull : 0), -12288, 12288);
    const limit = 15360 - weights[1];
    const push = turned ? -192 : 192;
    weights[0] = clamp(first - (first >> 8) + (partial ? push : 0), -limit, limit);
    this.#signs = ((this.#signs << 1) | sign) & 3;
    this.#outputs[1] = this.#outputs[0]!;
    this.#outputs[0] = toFloat(Math.abs(sample) & 0x7fff, sample < 0);
  }

  /** XOR, UPB */
  #adaptZeros(size: number, negative: boolean): void {
    const [weights, differences] = [this.#zeroWeights, this.#differences];
    const leak = this.#bits === 5 ? 9 : 8;
    const newest = toFloat(size, negative);
    for (let tap = 5; tap >= 0; tap--) {
      const push = (newest ^ differences[tap]!) & SIGN ? -128 : 128;
      weights[tap]! += (size ? push : 0) - (weights[tap]! >> leak);
      differences[tap] = tap ? differences[tap - 1]! : newest;
    }
  }

  /** FILTA to FILTE, LIMB, SUBTC, TRIGA, LIMA, MIX */
  #adaptScale(magnitude: number, transition: boolean): void {
    const scale = this.#scale;
    const activity = this.#rate.activities[magnitude]!;
    this.#fastScale = clamp(scale + (((this.#rate.scaleMoves[magnitude]! << 5) - scale) >> 5), 544, 5120);
    this.#slowScale += this.#fastScale + (-this.#slowScale >> 6);
    this.#shortActivity += ((activity << 9) - this.#shortActivity) >> 5;
    this.#longActivity += ((activity << 11) - this.#longActivity) >> 7;
    const unsteady = Math.abs((this.#shortActivity << 2) - this.#longActivity) >= this.#longActivity >> 3;
    const target = unsteady || scale < 1536 || this.#tone ? 512 : 0;
    this.#speed = transition ? 256 : this.#speed + ((target - this.#speed) >> 4);
    const slow = this.#slowScale >> 6;
    this.#scale = slow + Math.trunc(((this.#fastScale - slow) * Math.min(this.#speed >> 2, 64)) / 64);
  }

  /** ACCUM */
  #predict(): void {
    let sum = 0;
    for (let tap = 0; tap < 6; tap++) sum += multiply(this.#zeroWeights[tap]!, this.#differences[tap]!);
    this.#zeroEstimate = toInt16(sum) >> 1;
    for (let tap = 0; tap < 2; tap++) sum += multiply(this.#poleWeights[tap]!, this.#outputs[tap]!);
    this.#estimate = toInt16(sum) >> 1;
  }
}
