import type { TimeRange } from '../../util/time-ranges.js';
import type { AudioStream } from './probe.js';

/** Audio is decoded this much beyond each end of a piece, so that the join can be found in the overlap. */
const OVERLAP_SECONDS = 0.1;

/** A range of the file that one job converts. */
export type Piece = TimeRange;

/** Where the decoded audio of a piece begins. */
export function audioStartOf({ start }: Piece): number {
  return Math.max(0, start - OVERLAP_SECONDS);
}

/** The ffmpeg output options that decode a piece to 32-bit floats. The output file's name has to follow. */
export function decodeOptions({ index, channels, sampleRate }: AudioStream, piece: Piece, origin: number): string {
  const start = audioStartOf(piece);
  const filters = [
    `aresample=${sampleRate}`,
    // In floats, ffmpeg downmixes surround at full level. In integers it would attenuate to avoid clipping.
    `aformat=sample_fmts=flt:channel_layouts=${channels === 1 ? 'mono' : 'stereo'}`,
    `aresample=async=1:min_hard_comp=0.02:first_pts=${Math.round((origin + start) * sampleRate)}`,
    `atrim=end_sample=${Math.round((piece.end + OVERLAP_SECONDS - start) * sampleRate)}`,
    'asetpts=N/SR/TB',
  ];
  return `-map 0:${index} -af ${filters.join()} -f f32le`;
}
