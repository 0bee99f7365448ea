import { mediaSourceClass } from '../../mse/quirks.js';
import type { BackendContext } from '../../player/backend.js';
import { openMp3 } from '../../probe/mp3/mp3-file.js';
import { delay } from '../../util/delay.js';

/** Limits the check, so that an outage does not delay a seek within the buffer. */
const TIMEOUT_MS = 2000;

async function isVariableMp3({ file, signal }: BackendContext): Promise<boolean> {
  const result = await file.probe();
  if (result.status !== 'known' || result.info.type?.type !== 'audio/mpeg') return false;
  const resource = await file.resource();
  return (await resource.hasRandomAccess(signal)) && !!(await openMp3(resource))?.isVariable;
}

/** The loads for which the check has given an answer, and need not be repeated. */
const settled = new WeakSet<BackendContext>();

/** Browsers seek in a VBR MP3 by an estimate that may be seconds off, so let another backend take over. */
export async function leaveEstimateToOthers(context: BackendContext): Promise<void> {
  if (settled.has(context) || !mediaSourceClass()) return;
  const isVariable = await Promise.race([isVariableMp3(context).catch(() => undefined), delay(TIMEOUT_MS)]);
  if (isVariable === true) context.partial(undefined, 'The browser seeks in this MP3 by estimate.');
  if (isVariable === true || isVariable === false) settled.add(context);
}
