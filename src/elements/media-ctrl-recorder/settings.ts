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

/** Throws a `SoundError` for a format that cannot be. */
export function formatOf({ codec, sampleRate, channels }: RecorderSettings): SoundFormat {
  return new SoundFormat({
    codec: codec || 'pcm-s16',
    // A framework's template may set these as text.
    sampleRate: Number(sampleRate || 48_000),
    channels: Number(channels || 1),
  });
}

/** The longest duration in seconds, or `Infinity`. */
export function timeLimitOf({ maxDuration = 0 }: RecorderSettings): number {
  return maxDuration > 0 ? maxDuration / 1000 : Infinity;
}
