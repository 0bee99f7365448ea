import Hls, { type HlsConfig, type Loader, type LoaderContext, type LoadPolicy } from 'hls.js';
import { FIRST_ERROR_STATUS } from '../../io/http.js';
import type { Source } from '../../io/source.js';
import type { AdaptiveStream } from '../../video/adaptive/adaptive-stream.js';
import { sendByFetch } from './send-by-fetch.js';

type LoaderClass = HlsConfig['loader'];

const UNUSED_LOADER = "A loader in backendConfig is not used, as only hls.js's XHR loader can be given the headers.";

/** A few retries let hls.js switch to another rendition or server. After those, the player's backoff takes over. */
const RETRY = { maxNumRetry: 3, retryDelayMs: 300, maxRetryDelayMs: 2000 };
const LOAD_POLICY = {
  default: { maxTimeToFirstByteMs: 10_000, maxLoadTimeMs: 120_000, timeoutRetry: RETRY, errorRetry: RETRY },
};

/** hls.js leaves manifest retries to its loader, which ignores `Retry-After`. The player retries instead. */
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

/** Wraps each loader that is in use, so that it follows the player's `headers` and `proxy`. */
export function loaderConfig(stream: AdaptiveStream, page: Partial<HlsConfig> = {}): Partial<HlsConfig> {
  const { source, report } = stream.context;
  let hasWarned = false;
  function wrap(Base: LoaderClass): LoaderClass {
    const Usual = source.url === source.address ? Base : proxyingLoader(source, Base);
    // The page's subclass may be of its own copy of hls.js, so `instanceof` cannot tell.
    const usesXhr = 'openAndSendXhr' in (Base.prototype as object);
    // hls.js constructs a loader per request, so headers set during playback apply too.
    return function (config: HlsConfig): Loader<LoaderContext> {
      if (!source.hasHeaders()) return new Usual(config);
      if (!usesXhr && !hasWarned) report.warn('not-readable', UNUSED_LOADER);
      hasWarned ||= !usesXhr;
      return new (usesXhr ? Base : Hls.DefaultConfig.loader)({
        ...config,
        xhrSetup(request, ...rest) {
          sendByFetch(request, stream);
          return config.xhrSetup?.call(this, request, ...rest);
        },
      });
    } as unknown as LoaderClass;
  }
  const { loader = Hls.DefaultConfig.loader, pLoader, fLoader } = page as Partial<Record<string, LoaderClass>>;
  return { loader: wrap(loader), pLoader: pLoader && wrap(pLoader), fLoader: fLoader && wrap(fLoader) } as HlsConfig;
}

/** Sends each request through the proxy, but reports the original URL, which hls.js resolves relative URLs against. */
function proxyingLoader(source: Source, Base: LoaderClass): LoaderClass {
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
