import { lengthOf, silence, type Samples } from '../samples.js';

/** The side of each channel, in WAV's order for that many: left, right, their surrounds, centre, and bass. */
const LAYOUTS = ['', 'C', 'LR', 'LRC', 'LRlr', 'LRClr', 'LRC-lr', 'LRC-Clr', 'LRC-lrlr'];

/** How much of each input goes to one side. The weights add up to 1, so nothing clips. */
function weightsForSide(channels: number, side: 'L' | 'R'): number[] {
  const places = [...(LAYOUTS[channels] ?? 'LR'.repeat(channels).slice(0, channels))];
  const weights = places.map((place) =>
    place === side ? 1 : [side.toLowerCase(), 'C'].includes(place) ? Math.SQRT1_2 : 0,
  );
  const total = weights.reduce((sum: number, weight) => sum + weight, 0);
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
  const [left, right] = [weightsForSide(samples.length, 'L'), weightsForSide(samples.length, 'R')];
  const rows = channels === 2 ? [left, right] : [left.map((weight, index) => (weight + right[index]!) / 2)];
  return rows.map((weights) => {
    const mixed = new Float32Array(frames);
    samples.forEach((channel, index) => {
      for (let i = 0; i < frames; i++) mixed[i]! += channel[i]! * weights[index]!;
    });
    return mixed;
  });
}
