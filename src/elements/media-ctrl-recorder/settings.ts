import type { SoundContainer } from '../../sound/containers/index.js';
import { SoundFormat, type SoundCodec } from '../../sound/format.js';

/** What the page asks of a recording. A property that is unset, empty or 0 has its default. */
export interface RecorderSettings {
  readonly name?: string;
  readonly container?: SoundContainer;
  readonly codec?: SoundCodec;
  readonly sampleRate?: number;
  readonly channels?: number;
  readonly maxDuration?: number;
}

/** A template may set a number as text. Anything non-numeric stays `NaN`, and is rejected later. */
const numberOr = (usual: number, value?: number): number => (Number.isNaN(value) ? NaN : Number(value || usual));

/** Throws a `SoundError` for an invalid format. */
export function formatOf({ codec, sampleRate, channels }: RecorderSettings): SoundFormat {
  return new SoundFormat({
    codec: codec || 'pcm-s16',
    sampleRate: numberOr(48_000, sampleRate),
    channels: numberOr(1, channels),
  });
}

/** The longest duration in seconds, or `Infinity`. */
export function timeLimitOf({ maxDuration }: RecorderSettings): number {
  return numberOr(Infinity, maxDuration) / 1000;
}
