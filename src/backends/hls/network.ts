import Hls, { type HlsConfig, type Loader, type LoaderContext, type LoadPolicy } from 'hls.js';
import { FIRST_ERROR_STATUS } from '../../io/http.js';
import type { Source } from '../../io/source.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';
import { HeaderLoader } from './header-loader.js';

/** The engine's own few tries let it turn to another rendition or server. After those, the player waits. */
const RETRY = { maxNumRetry: 3, retryDelayMs: 300, maxRetryDelayMs: 2000 };
const LOAD_POLICY = {
  default: { maxTimeToFirstByteMs: 10_000, maxLoadTimeMs: 120_000, timeoutRetry: RETRY, errorRetry: RETRY },
};

/** The engine leaves these tries to the loader, which knows nothing of `Retry-After`. The player makes them. */
const withoutRetries = (policy: LoadPolicy): LoadPolicy => ({ default: { ...policy.default, errorRetry: null } });

/** Retries, credentials and reports of progress. The page's own configuration may replace these. */
export function requestConfig({ context: { source }, live }: AdaptiveStream): Partial<HlsConfig> {
  return {
    fragLoadPolicy: LOAD_POLICY,
    manifestLoadPolicy: withoutRetries(Hls.DefaultConfig.manifestLoadPolicy),
    preserveManualLevelOnError: true,
    xhrSetup(request): void {
      request.withCredentials = source.crossOrigin === 'use-credentials';
      request.addEventListener('progress', () => request.status < FIRST_ERROR_STATUS && live.noteData());
    },
  };
}

/** A request with headers needs a loader of ours. Any other goes to the page's, or else the engine's. */
export function loaderConfig(stream: AdaptiveStream, pageLoader?: HlsConfig['loader']): Partial<HlsConfig> {
  const { source } = stream.context;
  const usual = pageLoader ?? Hls.DefaultConfig.loader;
  const Usual = source.url === source.address ? usual : proxyingLoader(source, usual);
  // The engine makes a loader for each request, so headers that are set in mid-play count too.
  function chooseLoader(config: HlsConfig): Loader<LoaderContext> {
    return source.hasHeaders() ? new HeaderLoader(stream) : new Usual(config);
  }
  return { loader: chooseLoader as unknown as HlsConfig['loader'] };
}

/** Sends each request through the proxy, and hides that from the engine, which resolves URLs against the answer's. */
function proxyingLoader(source: Source, Base: HlsConfig['loader']): HlsConfig['loader'] {
  return class extends Base {
    constructor(config: HlsConfig) {
      super(config);
      const load = this.load.bind(this);
      this.load = (context: LoaderContext, options, callbacks): void =>
        load({ ...context, url: source.relay(context.url) }, options, {
          ...callbacks,
          onSuccess: (response, stats, _, details) =>
            callbacks.onSuccess({ ...response, url: context.url }, stats, context, details),
        });
    }
  };
}
