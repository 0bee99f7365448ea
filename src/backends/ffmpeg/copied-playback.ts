import type { BackendContext } from '../../player/backend.js';
import { MediaCtrlError, toMediaCtrlError } from '../../util/errors.js';
import { MsePlayback } from '../../video/mse-playback.js';
import type { PieceConverter } from './converter.js';

/** Tracks that end this near to each other end together. */
const END_SLACK_SECONDS = 0.5;

/** What the browser or the muxer makes of a track says nothing of what ffmpeg would. */
function withOtherWay(thrown: unknown): unknown {
  const { kind, message, cause, finding } = toMediaCtrlError(thrown);
  const isRefusal = (kind === 'decode' || kind === 'unsupported') && !finding;
  return isRefusal ? new MediaCtrlError('decode', message, { cause, finding: 'other-way' }) : thrown;
}

/** A file whose video is copied. If that fails, the backend gets another turn, in which it decodes the video. */
export class CopiedPlayback extends MsePlayback {
  readonly #converter: PieceConverter;

  constructor(context: BackendContext, converter: PieceConverter) {
    const { report } = context;
    super({ ...context, report: { ...report, failed: (error) => report.failed(withOtherWay(error)) } }, converter);
    this.#converter = converter;
  }

  override async seek(time: number): Promise<void> {
    await super.seek(time);
    if (time <= this.#converter.videoEnd + END_SLACK_SECONDS) return;
    throw withOtherWay(new Error('The browser shows no frame after a seek beyond the last.'));
  }

  override open(): Promise<this> {
    return super.open().catch((error: unknown) => {
      throw withOtherWay(error);
    });
  }
}
