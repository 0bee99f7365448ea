import { INPUT } from './engine.js';
import type { Job } from './messages.js';
import type { Facts, Picture, Sound } from './probe.js';

/** Sound is decoded this much beyond each end of a piece, to find the join in. */
const OVERLAP_SECONDS = 0.1;
/** A larger picture is converted at this many pixels, to keep up with playback. */
const MAX_PIXELS = 1280 * 720;
const PICTURE_FILE = '/picture';
const SOUND_FILE = '/sound';

/** A stretch of the file that one job converts. */
export interface Piece {
  readonly start: number;
  readonly end: number;
  readonly frames: number;
  /** Repeats the picture's last frame to make up the number. */
  readonly holdsLastFrame?: boolean;
}

/** Where the decoded sound of a piece begins. */
export function soundStartOf({ start }: Piece): number {
  return Math.max(0, start - OVERLAP_SECONDS);
}

/** The job gives two files: the picture as fragmented MP4, and the sound as 32-bit floats. */
export function conversionJob({ picture, sound, runUp }: Facts, piece: Piece): Job {
  const parts = ['-copyts -start_at_zero'];
  if (piece.start > runUp) parts.push(`-noaccurate_seek -ss ${piece.start - runUp}`);
  parts.push(`-i ${INPUT}`);
  if (picture) parts.push(pictureOutput(picture, piece));
  if (sound) parts.push(soundOutput(sound, piece));
  return { tool: 'exec', words: parts.join(' ').split(' '), outputs: [PICTURE_FILE, SOUND_FILE] };
}

function pictureOutput({ index, width, height, rate }: Picture, { start, frames, holdsLastFrame }: Piece): string {
  const shrink = Math.min(1, Math.sqrt(MAX_PIXELS / (width * height)));
  const even = (side: number): number => Math.max(2, 2 * Math.round((side * shrink) / 2));
  const filters = [
    ...(holdsLastFrame ? ['tpad=stop=-1:stop_mode=clone'] : []),
    `fps=${rate.frames}/${rate.seconds}:start_time=${start}`,
    `trim=end_frame=${frames}`,
    'setpts=PTS-STARTPTS',
    `scale=${even(width)}:${even(height)}:flags=bilinear`,
    'setsar=1',
  ];
  // A constant quantizer spares the look-ahead that rate control needs.
  const encoder = '-c:v libx264 -preset ultrafast -qp 24 -pix_fmt yuv420p -g 15';
  const muxer = '-map_metadata -1 -map_chapters -1 -movflags frag_keyframe+empty_moov+default_base_moof -f mp4';
  return `-map 0:${index} -vf ${filters.join()} ${encoder} ${muxer} ${PICTURE_FILE}`;
}

function soundOutput({ index, channels, sampleRate }: Sound, piece: Piece): string {
  const start = soundStartOf(piece);
  const filters = [
    `aresample=${sampleRate}`,
    // In floats ffmpeg folds surround at full level. In integers it would turn all of it down to make room.
    `aformat=sample_fmts=flt:channel_layouts=${channels === 1 ? 'mono' : 'stereo'}`,
    `aresample=async=1:min_hard_comp=0.02:first_pts=${Math.round(start * sampleRate)}`,
    `atrim=end_sample=${Math.round((piece.end + OVERLAP_SECONDS - start) * sampleRate)}`,
    'asetpts=N/SR/TB',
  ];
  return `-map 0:${index} -af ${filters.join()} -f f32le ${SOUND_FILE}`;
}
