import { holdBody, holdWithHeaders } from '../../io/random-access.js';
import { resumingSource } from '../../io/resuming-source.js';
import type { Source } from '../../io/source.js';
import type { BackendContext } from '../../player/backend.js';
import { messageOf } from '../../util/errors.js';
import type { Video } from '../../video/video.js';

const CAUSE = 'Seeking is not possible: the server ignores Range requests';

/** Swaps in a downloaded copy of a file whose server ignores `Range`. Where it cannot, it warns and gives nothing. */
export async function hold(video: Video): Promise<Blob | undefined> {
  const { signal, report } = video.context;
  let blob: Blob;
  try {
    blob = await download(resumingSource(video.context));
  } catch (error) {
    report.warn('not-seekable', messageOf(error));
    return;
  }
  signal.throwIfAborted();
  const { currentTime } = video;
  await video.load(blob);
  video.sendTo(currentTime);
  return blob;
}

export function downloadWithHeaders(context: BackendContext): Promise<Blob> {
  return holdWithHeaders(resumingSource(context));
}

async function download(source: Source): Promise<Blob> {
  let response: Response;
  try {
    response = await source.fetch();
  } catch (cause) {
    throw new Error(`${CAUSE}, and the file cannot be fetched. Another origin must send CORS headers.`, { cause });
  }
  if (!response.ok) throw new Error(`${CAUSE}, and answered HTTP ${response.status} for the whole file.`);

  return holdBody(response).catch((cause: Error) => {
    throw new Error(`${CAUSE}, and ${cause.message}.`, { cause });
  });
}
