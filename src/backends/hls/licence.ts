import type { HlsConfig } from 'hls.js';
import type { BackendContext } from '../../player/backend.js';
import { needsAccess } from '../../video/adaptive/licence.js';
import { sendByFetch } from './send-by-fetch.js';

/** Sends licence requests with the page's headers and cookies. The page's own `licenseXhrSetup` still runs. */
export function licenceConfig(context: BackendContext, pageSetup?: HlsConfig['licenseXhrSetup']): Partial<HlsConfig> {
  return {
    licenseXhrSetup(request, url, ...rest): ReturnType<NonNullable<HlsConfig['licenseXhrSetup']>> {
      if (needsAccess(context.source)) sendByFetch(request, { context, isLicence: true });
      return pageSetup?.call(this, request, url, ...rest);
    },
  };
}
