import Hls, { type HlsConfig, type LoaderContext } from 'hls.js';
import type { BackendContext } from '../../player/backend.js';
import type { Source } from '../../player/source.js';
import { headerLoader } from './header-loader.js';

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

/** Headers need a loader of ours. For a relay alone, the page's loader is wrapped, or else the engine's. */
export function loaderConfig(context: BackendContext, pageLoader?: HlsConfig['loader']): Partial<HlsConfig> {
  const { source } = context;
  if (source.hasHeaders()) return { loader: headerLoader(context) };
  if (source.url === source.address) return {};
  return { loader: relayingLoader(source, pageLoader ?? Hls.DefaultConfig.loader) };
}

/** Sends each request through the relay, and hides that from the engine, which resolves addresses against the answer's. */
function relayingLoader(source: Source, Base: HlsConfig['loader']): HlsConfig['loader'] {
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
