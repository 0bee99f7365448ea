import type { EncodedPacket, MediaCodec } from 'mediabunny';

/** Packet durations of these codecs are multiples of this many samples. */
const GRID_SAMPLES: Partial<Record<MediaCodec, number>> = { aac: 1024, mp3: 576, ac3: 256, eac3: 256 };
const OPUS_GRID_SECONDS = 0.0025;
/** A timestamp further than this from the grid is a real discontinuity, and restarts the grid. */
const ROUNDING_SECONDS = 0.002;

type Timing = Pick<EncodedPacket, 'timestamp' | 'duration'>;

/**
 * Restores the exact timestamps of copied audio packets. FLV and Matroska round them to milliseconds, and Chromium
 * trims each packet to its stated duration, so the audio would gain 30 ms a second on the video.
 */
export function audioTimestampGrid(codec: MediaCodec, sampleRate: number): (timing: Timing) => Timing {
  const step = codec === 'opus' ? OPUS_GRID_SECONDS : (GRID_SAMPLES[codec] ?? NaN) / sampleRate;
  const snap = (seconds: number): number | undefined => {
    const nearest = Math.round(seconds / step) * step;
    return Math.abs(nearest - seconds) < ROUNDING_SECONDS ? nearest : undefined;
  };
  let start = NaN;
  return ({ timestamp, duration }) => {
    const elapsed = snap(timestamp - start);
    if (elapsed === undefined) start = timestamp;
    return { timestamp: start + (elapsed ?? 0), duration: snap(duration) ?? duration };
  };
}
