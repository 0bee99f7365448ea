import Hls, { type HlsConfig, type Loader, type LoaderContext } from 'hls.js';
import type { BackendContext } from '../../player/backend.js';
import type { Source } from '../../io/source.js';
import { HeaderLoader } from './header-loader.js';

const RETRY = { maxNumRetry: 3, retryDelayMs: 300, maxRetryDelayMs: 2000 };
const LOAD_POLICY = {
  default: { maxTimeToFirstByteMs: 10_000, maxLoadTimeMs: 120_000, timeoutRetry: RETRY, errorRetry: RETRY },
};

/** Retries, credentials and reports of progress. The page's own configuration may replace these. */
export function requestConfig({ source, report }: BackendContext): Partial<HlsConfig> {
  return {
    fragLoadPolicy: LOAD_POLICY,
    xhrSetup(request): void {
      request.withCredentials = source.crossOrigin === 'use-credentials';
      request.addEventListener('progress', () => report.changed('buffered'));
    },
  };
}

/** A request with headers needs a loader of ours. Any other goes to the page's, or else the engine's. */
export function loaderConfig(context: BackendContext, pageLoader?: HlsConfig['loader']): Partial<HlsConfig> {
  const { source } = context;
  const usual = pageLoader ?? Hls.DefaultConfig.loader;
  const Usual = source.url === source.address ? usual : proxyingLoader(source, usual);
  // The engine makes a loader for each request, so headers that are set in mid-play count too.
  function chooseLoader(config: HlsConfig): Loader<LoaderContext> {
    return source.hasHeaders() ? new HeaderLoader(context) : new Usual(config);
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
