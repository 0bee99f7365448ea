import { describeReadFailure } from '../../io/request-errors.js';
import type { BackendContext } from '../../player/backend.js';
import { toMediaCtrlError } from '../../util/errors.js';
import type { Video } from '../../video/video.js';

const CAUSE = 'Seeking is not possible: the server ignores Range requests';

/** Swaps in a downloaded copy of a file whose server ignores `Range`. If that fails, warns and returns undefined. */
export async function hold(video: Video): Promise<Blob | undefined> {
  const { file, signal, report } = video.context;
  let blob: Blob;
  try {
    blob = await (await file.resource()).hold(CAUSE);
  } catch (thrown) {
    const [{ kind }, message] = [toMediaCtrlError(thrown), describeReadFailure(thrown)];
    report.warn('not-seekable', kind === 'limit' ? message : `${CAUSE}, and the file cannot be fetched. ${message}`);
    return undefined;
  }
  signal.throwIfAborted();
  const { currentTime } = video;
  await video.load(blob);
  video.sendTo(currentTime);
  return blob;
}

/** A `<video>` cannot send headers. */
export async function downloadWithHeaders({ file }: BackendContext): Promise<Blob> {
  return (await file.resource()).hold('With headers, this file has to be downloaded whole');
}
