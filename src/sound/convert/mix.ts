import { lengthOf, silence, type Samples } from '../samples.js';

/** Speaker positions. */
type Place = 'L' | 'R' | 'Ls' | 'Rs' | 'C' | 'LFE';

/** The place of each channel, in WAV's order for that many. */
const LAYOUTS: Record<number, Place[]> = {
  1: ['C'],
  2: ['L', 'R'],
  3: ['L', 'R', 'C'],
  4: ['L', 'R', 'Ls', 'Rs'],
  5: ['L', 'R', 'C', 'Ls', 'Rs'],
  6: ['L', 'R', 'C', 'LFE', 'Ls', 'Rs'],
  7: ['L', 'R', 'C', 'LFE', 'C', 'Ls', 'Rs'],
  8: ['L', 'R', 'C', 'LFE', 'Ls', 'Rs', 'Ls', 'Rs'],
};

type Gains = Partial<Record<Place, number>>;
const TO_LEFT: Gains = { L: 1, Ls: Math.SQRT1_2, C: Math.SQRT1_2 };
const TO_RIGHT: Gains = { R: 1, Rs: Math.SQRT1_2, C: Math.SQRT1_2 };

/** How much of each input goes to one side. Channels of no known layout are taken as pairs. */
function gainsForSide(channels: number, gains: Gains): number[] {
  const places = LAYOUTS[channels] ?? Array.from({ length: channels }, (_, index) => (index % 2 === 0 ? 'L' : 'R'));
  return places.map((place) => gains[place] ?? 0);
}

/** `gainsForSide`, normalised to a sum of 1, so that nothing clips. */
function weightsForSide(channels: number, gains: Gains): number[] {
  const weights = gainsForSide(channels, gains);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}

/** Changes the number of channels. Mono goes to left and right; surround folds down to them. */
export function mix(samples: Samples, channels: number): Samples {
  if (samples.length === channels) return samples;
  const frames = lengthOf(samples);
  if (channels > samples.length || channels > 2) {
    const kept = samples.length === 1 ? [samples[0]!, samples[0]!] : samples.slice(0, channels);
    return [...kept, ...silence(channels - kept.length, frames)];
  }
  const left = weightsForSide(samples.length, TO_LEFT);
  const right = weightsForSide(samples.length, TO_RIGHT);
  const rows = channels === 2 ? [left, right] : [left.map((weight, index) => (weight + right[index]!) / 2)];
  return rows.map((weights) => weightedSum(samples, weights));
}

/** Downmixes to stereo without normalising. The result may exceed full scale. */
export function foldToStereo(samples: Samples): Samples {
  return [TO_LEFT, TO_RIGHT].map((gains) => weightedSum(samples, gainsForSide(samples.length, gains)));
}

function weightedSum(samples: Samples, weights: readonly number[]): Float32Array {
  const sum = new Float32Array(lengthOf(samples));
  samples.forEach((channel, index) => {
    for (let i = 0; i < sum.length; i++) sum[i]! += channel[i]! * weights[index]!;
  });
  return sum;
}
