/** One array for each channel, all of one length, with full scale at ±1. */
export type Samples = Float32Array[];

export const silence = (channels: number, frames: number): Samples =>
  Array.from({ length: channels }, () => new Float32Array(frames));

export const lengthOf = (samples: Samples): number => samples[0]!.length;

export const sliceSamples = (samples: Samples, start: number, end?: number): Samples =>
  samples.map((channel) => channel.subarray(start, end));

export function joinSamples(parts: Samples[]): Samples {
  const filled = parts.filter(lengthOf);
  if (filled.length < 2) return filled[0] ?? parts[0]!;
  const frames = filled.reduce((sum, part) => sum + lengthOf(part), 0);
  const joined = silence(filled[0]!.length, frames);
  let at = 0;
  for (const part of filled) {
    part.forEach((channel, index) => joined[index]!.set(channel, at));
    at += lengthOf(part);
  }
  return joined;
}

/** Scales to an integer from `-scale` to `scale - 1`. `NaN` becomes silence. */
export function quantize(sample: number, scale: number): number {
  const scaled = Math.round(sample * scale);
  if (scaled >= scale) return scale - 1;
  if (scaled < -scale) return -scale;
  return scaled || 0;
}
