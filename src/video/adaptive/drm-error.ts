import { MediaCtrlError } from '../../util/errors.js';

export type DrmTrouble = 'licence-request' | 'licence' | 'no-server' | 'switched-off' | 'key-system' | 'other';

const EXPLANATIONS: Record<DrmTrouble, string> = {
  'licence-request': 'its licence server did not answer in a way that the page could read',
  licence: 'its licence was refused: it is not valid, has expired, or lacks the key',
  'no-server': 'backendConfig names no licence server for it',
  'switched-off': 'needs emeEnabled and drmSystems in backendConfig.hls',
  'key-system': 'this browser has none of its DRM systems. They also need HTTPS or localhost',
  other: 'could not be decrypted',
};

/** Why a protected stream does not play. `reason` is in the engine's words, and `status` is the licence server's. */
export function drmError(trouble: DrmTrouble, reason = '', cause?: unknown, status?: number): MediaCtrlError {
  const explanation = status ? `the licence was refused: HTTP ${status}` : EXPLANATIONS[trouble];
  const message = `The stream is protected, and ${explanation}${trouble === 'other' ? `: ${reason}` : ''}.`;
  const kind = trouble === 'licence-request' ? 'network' : 'unsupported';
  return new MediaCtrlError(kind, message, { cause, status, finding: 'final' });
}
