import { ErrorDetails, Events, PlaylistLevelType, type Fragment, type default as Hls } from 'hls.js';
import type { MediaCtrlError } from '../../util/errors.js';
import { drmError } from '../../video/adaptive/drm-error.js';

/**
 * Without `emeEnabled`, removes each level that needs DRM, and calls `fail` when none is left. hls.js would otherwise
 * try to fetch the DRM key URI, or wait forever.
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

  // A playlist may omit the key. The `encrypted` event is no proof, as a clear stream may keep a `pssh` box.
  hls.on(Events.ERROR, (_, { details, frag }) => {
    if (details === ErrorDetails.KEY_SYSTEM_NO_KEYS) refuse(frag);
  });
  // hls.js does not raise that error for muxed audio and video.
  hls.on(Events.BUFFER_CODECS, (_, { audiovideo }) => {
    if (audiovideo?.encrypted) refuse();
  });
}

/** hls.js needs no DRM for whole-segment encryption, or for samples with an `identity` key. */
function hasOnlyDrmKeys({ levelkeys = {} }: Fragment): boolean {
  const keys = Object.values(levelkeys);
  return keys.length > 0 && keys.every((key) => key?.isCommonEncryption && key.keyFormat !== 'identity');
}
