import type { EncodedPacket, MediaCodec } from 'mediabunny';

/** The packets of these codecs last a whole number of times so many samples. */
const GRID_SAMPLES: Partial<Record<MediaCodec, number>> = { aac: 1024, mp3: 576, ac3: 256, eac3: 256 };
const OPUS_GRID_SECONDS = 0.0025;
/** A time that is further than this from the grid is not merely rounded, and the grid begins anew there. */
const ROUNDING_SECONDS = 0.002;

type Timing = Pick<EncodedPacket, 'timestamp' | 'duration'>;

/**
 * Gives the packets of a copied audio their exact times back. FLV and Matroska round those to milliseconds, and Chromium
 * cuts each packet down to its stated length, so that the audio would run ahead of the video by 30 ms a second.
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
