import { LoadStats } from 'hls.js';
import type { Loader, LoaderCallbacks, LoaderConfiguration, LoaderContext } from 'hls.js';
import { messageOf } from '../../util/errors.js';
import { downloadForEngine, type EngineHost } from '../../video/adaptive/engine-download.js';

type Callbacks = LoaderCallbacks<LoaderContext>;

/** One request of the engine's, made with the page's headers. The engine itself tries again where one fails. */
export class HeaderLoader implements Loader<LoaderContext> {
  context: LoaderContext | null = null;
  stats = new LoadStats();
  readonly #backend: EngineHost;
  readonly #connection = new AbortController();
  #callbacks?: Callbacks;
  #headers?: Headers;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(backend: EngineHost) {
    this.#backend = backend;
  }

  load(context: LoaderContext, { loadPolicy }: LoaderConfiguration, callbacks: Callbacks): void {
    this.context = context;
    this.#callbacks = callbacks;
    this.stats.loading.start = performance.now();
    this.#allow(Math.min(loadPolicy.maxTimeToFirstByteMs || Infinity, loadPolicy.maxLoadTimeMs), context);
    this.#download(context, loadPolicy.maxLoadTimeMs).catch((error: unknown) => {
      this.#end()?.onError({ code: 0, text: messageOf(error) }, context, null, this.stats);
    });
  }

  abort(): void {
    if (!this.stats.loading.end) this.stats.aborted = true;
    if (this.context) this.#end()?.onAbort?.(this.stats, this.context, null);
  }

  destroy(): void {
    this.#end();
  }

  /** The engine takes the time that a live playlist has spent in a cache off its wait for the next. */
  getCacheAge(): number | null {
    return parseFloat(this.getResponseHeader('Age') ?? '') || null;
  }

  getResponseHeader(name: string): string | null {
    return this.#headers?.get(name) ?? null;
  }

  async #download(context: LoaderContext, limitMs: number): Promise<void> {
    const { stats } = this;
    const { url, rangeStart, rangeEnd, responseType } = context;
    const headers = { ...context.headers, ...(rangeEnd && { Range: `bytes=${rangeStart}-${rangeEnd - 1}` }) };
    const init = { headers, signal: this.#connection.signal };
    const { response, data, address } = await downloadForEngine(this.#backend, url, init, {
      answered: ({ headers }) => {
        this.#headers = headers;
        stats.loading.first = performance.now();
        stats.total = Number(headers.get('Content-Length'));
        this.#allow(limitMs, context);
      },
      arrived: ({ length }) => void (stats.loaded += length),
    });
    const code = response.status;
    if (!response.ok) return this.#end()?.onError({ code, text: response.statusText }, context, response, stats);

    const body = responseType === 'arraybuffer' ? data : decode(data, responseType);
    stats.loading.end = performance.now();
    stats.total = stats.loaded;
    stats.bwEstimate = (stats.total * 8000) / (stats.loading.end - stats.loading.first);
    const callbacks = this.#end();
    callbacks?.onProgress?.(stats, context, body as ArrayBuffer, response);
    callbacks?.onSuccess({ url: address, data: body, code }, stats, context, response);
  }

  #allow(ms: number, context: LoaderContext): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#end()?.onTimeout(this.stats, context, null), ms);
  }

  /** Gives the callbacks, but only once. */
  #end(): Callbacks | undefined {
    const callbacks = this.#callbacks;
    this.#callbacks = undefined;
    clearTimeout(this.#timer);
    this.#connection.abort();
    return callbacks;
  }
}

function decode(data: ArrayBuffer, type: LoaderContext['responseType']): string | object {
  const text = new TextDecoder().decode(data);
  return type === 'json' ? (JSON.parse(text) as object) : text;
}
