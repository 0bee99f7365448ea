import { MediaCtrlError } from '../../util/errors.js';
import { guessColours } from '../../frames/colour-space.js';
import type { Stream } from './report.js';

/** The largest video that is decoded. A frame of it takes 53 MB. */
const LARGEST = { width: 8192, height: 4320 };

// What WebCodecs knows, and its names where they are not ffmpeg's.
const MATRICES = ['bt709', 'bt470bg', 'smpte170m', 'bt2020-ncl'];
const PRIMARIES = ['bt709', 'bt470bg', 'smpte170m', 'bt2020', 'smpte432'];
const TRANSFERS = ['bt709', 'smpte170m', 'iec61966-2-1', 'linear', 'pq', 'hlg'];
const WEB_NAMES: Partial<Record<string, string>> = { bt2020nc: 'bt2020-ncl', smpte2084: 'pq', 'arib-std-b67': 'hlg' };
const FORMATS_WITH_DECODING_TIMES = ['avi', 'h264', 'hevc', 'm4v', 'mpegvideo'];
const HDR_TRANSFERS = ['smpte2084', 'arib-std-b67'];

/** The first two rows of a display matrix, as `setTransform` takes them. Each is -1, 0 or 1. */
export type Turn = readonly [a: number, b: number, c: number, d: number];
export const UPRIGHT: Turn = [1, 0, 0, 1];

export interface VideoStream {
  readonly index: number;
  readonly codec: string;
  /** The coded size. */
  readonly width: number;
  readonly height: number;
  readonly pixelAspect: number;
  readonly pixelFormat: string;
  readonly turn: Turn;
  readonly colours: VideoColorSpaceInit;
  readonly isHdr: boolean;
  /** The stream has B-frames. */
  readonly isReordered: boolean;
  /** How late ffmpeg's timestamps are, in a container that stores only decode times. */
  readonly delay: number;
}

export const MOST_PIXELS = LARGEST.width * LARGEST.height;

export function videoStreamOf(stream: Stream, format: string): VideoStream {
  const { index, codec_name: codec = '', width = 0, height = 0, pix_fmt: pixelFormat = '' } = stream;
  refuseIfTooLarge(width, height);
  const [across, down] = (stream.sample_aspect_ratio ?? '').split(':');
  const [frames, seconds] = stream.r_frame_rate.split('/');
  const delay = ((stream.has_b_frames ?? 0) * Number(seconds)) / Number(frames);
  return {
    index,
    codec,
    width,
    height,
    pixelFormat,
    pixelAspect: Number(across) / Number(down) || 1,
    turn: turnOf(stream),
    colours: coloursOf(stream),
    isHdr: HDR_TRANSFERS.includes(stream.color_transfer ?? ''),
    isReordered: !!stream.has_b_frames,
    delay: FORMATS_WITH_DECODING_TIMES.includes(format) && isFinite(delay) ? delay : 0,
  };
}

function refuseIfTooLarge(width: number, height: number): void {
  if (width * height <= MOST_PIXELS) return;
  const message = `The picture is ${width}×${height}, which is above the limit of 8K (${LARGEST.width}×${LARGEST.height}).`;
  throw new MediaCtrlError('limit', message, { finding: 'too-large' });
}

/** Applies the pixel aspect ratio as browsers do, by growing one side. */
export function displaySizeOf(
  coded: Pick<VideoStream, 'width' | 'height' | 'pixelAspect'>,
  turn: Turn,
): { width: number; height: number } {
  const width = Math.round(coded.width * Math.max(coded.pixelAspect, 1));
  const height = Math.round(coded.height / Math.min(coded.pixelAspect, 1));
  const isOnItsSide = turn[0] === 0;
  return isOnItsSide ? { width: height, height: width } : { width, height };
}

/** Browsers rotate video only by right angles. */
function turnOf({ side_data_list: sideData }: Stream): Turn {
  const matrix = sideData?.find(({ displaymatrix }) => displaymatrix)?.displaymatrix ?? '';
  const rows = matrix.trim().split('\n');
  const [a = 0, b = 0, c = 0, d = 0] = rows.slice(0, 2).flatMap((row) => row.split(/\s+/).slice(1, 3).map(Number));
  if (a && d && !b && !c) return [Math.sign(a), 0, 0, Math.sign(d)];
  if (b && c && !a && !d) return [0, Math.sign(b), Math.sign(c), 0];
  return UPRIGHT;
}

function coloursOf(stream: Stream): VideoColorSpaceInit {
  const guess = guessColours(stream.height);
  const among = (known: string[], name = ''): string | undefined =>
    known.find((each) => each === (WEB_NAMES[name] ?? name));
  return {
    matrix: among(MATRICES, stream.color_space) ?? guess.matrix,
    primaries: among(PRIMARIES, stream.color_primaries) ?? guess.primaries,
    transfer: among(TRANSFERS, stream.color_transfer) ?? guess.transfer,
    fullRange: stream.color_range === 'pc' || !!stream.pix_fmt?.startsWith('yuvj'),
  } as VideoColorSpaceInit;
}
