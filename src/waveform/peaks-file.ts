// Reads the JSON of BBC's audiowaveform: a minimum and a maximum sample for each channel and interval.
import type { Access } from '../io/access.js';
import { joinBytes } from '../util/bytes.js';
import type { Window } from './messages.js';

const LARGEST_FILE_MIB = 32;

export interface StoredPeaks {
  readonly peaks: Float32Array;
  /** The duration of each peak. */
  readonly seconds: number;
}

export async function fetchPeaks(url: string, access: Access, signal: AbortSignal): Promise<StoredPeaks> {
  const response = await access.fetch(url, { signal });
  if (!response.ok) throw new Error(`The server answered HTTP ${response.status}.`);
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= LARGEST_FILE_MIB * 2 ** 20; size += chunks.at(-1)!.length) {
    const read = await reader?.read();
    if (!read?.value) return parsePeaks(JSON.parse(new TextDecoder().decode(joinBytes(chunks))));
    chunks.push(read.value);
  }
  await reader?.cancel();
  throw new Error(`The file is over ${LARGEST_FILE_MIB} MiB.`);
}

function parsePeaks(json: unknown): StoredPeaks {
  const {
    data,
    channels = 1,
    bits = 16,
    sample_rate,
    samples_per_pixel,
  } = Object(json) as Partial<Record<string, number>> & { data?: unknown };
  const seconds = (samples_per_pixel ?? NaN) / (sample_rate ?? NaN);
  if (!Array.isArray(data) || !(seconds > 0 && seconds < Infinity) || !(channels >= 1)) {
    throw new Error('It is not the JSON of audiowaveform, with data, sample_rate and samples_per_pixel.');
  }
  const peaks = new Float32Array(Math.ceil(data.length / (2 * channels)));
  for (const [index, sample] of (data as number[]).entries()) {
    const at = Math.floor(index / (2 * channels));
    peaks[at] = Math.max(peaks[at]!, Math.min(1, Math.abs(sample) / 2 ** (bits - 1)) || 0);
  }
  return { peaks, seconds };
}

export function resample({ peaks, seconds }: StoredPeaks, { start, end, count }: Window): Float32Array {
  const indexAt = (place: number): number => Math.round((start + ((end - start) * place) / count) / seconds);
  return Float32Array.from({ length: count }, (_, place) => {
    const [from, to] = [indexAt(place), indexAt(place + 1)];
    if (from === to) return peaks[Math.floor((start + ((end - start) * (place + 0.5)) / count) / seconds)] ?? 0;
    return peaks.subarray(from, to).reduce((most, peak) => Math.max(most, peak), 0);
  });
}
