import type { BackendContext } from '../../player/backend.js';
import { MediaCtrlError, toMediaCtrlError } from '../../util/errors.js';
import { MsePlayback } from '../../video/mse-playback.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import type { PieceConverter } from './converter.js';

/** Tracks that end this near to each other end together. */
const END_SLACK_SECONDS = 0.5;

/** If the browser or the muxer refuses a copied track, ffmpeg may still decode it, so ask for another turn. */
function withOtherWay(thrown: unknown): unknown {
  const { kind, message, cause, finding } = toMediaCtrlError(thrown);
  const isRefusal = (kind === 'decode' || kind === 'unsupported') && !finding;
  return isRefusal ? new MediaCtrlError('decode', message, { cause, finding: 'other-way' }) : thrown;
}

/** Plays a file whose video is copied. If that fails, the backend gets another turn, in which it decodes the video. */
export function openCopied(
  context: BackendContext,
  converter: PieceConverter,
  own: Partial<VideoPlayback>,
): Promise<VideoPlayback> {
  const failed = (error: unknown): void => context.report.failed(withOtherWay(error));
  const mse = new MsePlayback({ ...context, report: { ...context.report, failed } }, converter);

  async function seek(time: number, overtaken?: AbortSignal): Promise<void> {
    await mse.seek(time, overtaken);
    if (overtaken?.aborted || time <= converter.videoEnd + END_SLACK_SECONDS) return;
    throw withOtherWay(new Error('The browser shows no frame after a seek beyond the last.'));
  }

  return mse.open({ ...own, seek }).catch((error: unknown) => {
    throw withOtherWay(error);
  });
}
