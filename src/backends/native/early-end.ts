import type { BackendContext } from '../../player/backend.js';
import { lacksStatedAudio } from '../../probe/cut-short-audio.js';
import { delay } from '../../util/delay.js';
import { MediaCtrlError } from '../../util/errors.js';

/** The end of a whole file must not wait out an outage. */
const TIMEOUT_MS = 5000;

async function isCutShort({ file, signal }: BackendContext): Promise<boolean> {
  const result = await file.probe();
  if (result.status !== 'known') return false;
  return result.info.isCutShort || lacksStatedAudio((await file.resource()).reader(signal));
}

/** The `<video>` may have ended early. It also does where it has guessed the length, so only the bytes can tell why. */
export async function failIfCutShort(context: BackendContext): Promise<void> {
  if (!(await Promise.race([isCutShort(context), delay(TIMEOUT_MS)]))) return;
  context.report.failed(new MediaCtrlError('decode', 'The file is cut short.', { finding: 'final' }));
}
