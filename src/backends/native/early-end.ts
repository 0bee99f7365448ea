import type { BackendContext } from '../../player/backend.js';
import { lacksStatedAudio } from '../../probe/cut-short-audio.js';
import { delay } from '../../util/delay.js';
import { MediaCtrlError } from '../../util/errors.js';

/** Limits the check, so that an outage does not delay the end of a complete file. */
const TIMEOUT_MS = 5000;

async function isCutShort({ file, signal }: BackendContext): Promise<boolean> {
  const result = await file.probe();
  if (result.status !== 'known') return false;
  return result.info.isCutShort || lacksStatedAudio((await file.resource()).reader(signal));
}

/** Call when the `<video>` may have ended early. It also does so after misjudging the duration, so check the bytes. */
export async function failIfCutShort(context: BackendContext): Promise<void> {
  if (!(await Promise.race([isCutShort(context), delay(TIMEOUT_MS)]))) return;
  context.report.failed(new MediaCtrlError('decode', 'The file is cut short.', { finding: 'final' }));
}
