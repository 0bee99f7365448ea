import type { BackendContext } from '../../player/backend.js';
import { MediaCtrlError, toMediaCtrlError } from '../../player/errors.js';
import { FedPlayback } from '../../playback/feed/fed-playback.js';
import type { Producer } from '../../playback/feed/producer.js';

/** What the browser or the muxer makes of a track says nothing of what ffmpeg would. */
function withOtherWay(thrown: unknown): unknown {
  const { kind, message, cause, finding } = toMediaCtrlError(thrown);
  const isRefusal = (kind === 'decode' || kind === 'unsupported') && !finding;
  return isRefusal ? new MediaCtrlError('decode', message, { cause, finding: 'other-way' }) : thrown;
}

/** A file whose picture is copied. If that fails, the backend gets another turn, in which it decodes the picture. */
export class CopiedPlayback extends FedPlayback {
  constructor(context: BackendContext, producer: Producer) {
    const { report } = context;
    super({ ...context, report: { ...report, failed: (error) => report.failed(withOtherWay(error)) } }, producer);
  }

  override open(): Promise<this> {
    return super.open().catch((error: unknown) => {
      throw withOtherWay(error);
    });
  }
}
