import { ErrorDetails, Events, PlaylistLevelType, type Fragment, type default as Hls } from 'hls.js';
import type { MediaCtrlError } from '../../util/errors.js';
import { drmError } from '../../video/adaptive/drm-error.js';

/**
 * Where the page has not switched DRM on, leaves out each quality that needs it, and calls `fail` when none is left. The
 * engine would fetch a DRM system's name for its key as a URL, or wait without end.
 */
export function refuseUnlicensed(hls: Hls, fail: (error: MediaCtrlError) => void): void {
  if (hls.config.emeEnabled) return;
  function refuse(frag?: Fragment): void {
    if (frag?.type === PlaylistLevelType.MAIN && hls.levels.length > 1) return hls.removeLevel(frag.level);
    fail(drmError('switched-off'));
  }
  hls.on(Events.KEY_LOADING, (_, { frag }) => {
    if (hasOnlyDrmKeys(frag)) refuse(frag);
  });

  // A playlist need not name the key. The `encrypted` event is no proof, as a clear stream may keep a DRM system's box.
  hls.on(Events.ERROR, (_, { details, frag }) => {
    if (details === ErrorDetails.KEY_SYSTEM_NO_KEYS) refuse(frag);
  });
  // The engine does not raise that error where video and audio share their segments.
  hls.on(Events.BUFFER_CODECS, (_, { audiovideo }) => {
    if (audiovideo?.encrypted) refuse();
  });
}

/** The engine decrypts whole segments by itself, and samples whose key is a plain file. */
function hasOnlyDrmKeys({ levelkeys = {} }: Fragment): boolean {
  const keys = Object.values(levelkeys);
  return keys.length > 0 && keys.every((key) => key?.isCommonEncryption && key.keyFormat !== 'identity');
}
