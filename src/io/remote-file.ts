import { anySignal } from '../util/abort.js';
import { NO_BYTES } from '../util/bytes.js';
import { lacksCors } from '../util/cors.js';
import { isMediaCtrlError, MediaCtrlError } from '../util/errors.js';
import type { Body } from './download.js';
import { findSize } from './find-size.js';
import { extentOf, PARTIAL_CONTENT, RANGE_NOT_SATISFIABLE, rangeHeader, type Extent } from './http.js';
import type { Redirect } from './redirect.js';
import { isCompressed, isRadio, isWebPage, validatorOf } from './response-headers.js';
import {
  brokenConnectionError,
  connectionError,
  corsError,
  hostOf,
  otherAnswerError,
  refusedError,
} from './request-errors.js';
import type { Source } from './source.js';

/** The size of the sample that is kept, to check that the server still has the same file. */
const SAMPLE_BYTES = 4096;
/** The 2nd failure in a row, and every 5th after it, is diagnosed with up to two more requests. */
const FAILURES_PER_CHECK = 5;

function describeScheme(protocol: string): string {
  // A Windows drive letter parses as a URL scheme.
  const isPath = protocol === 'file:' || protocol.length === 'c:'.length;
  return isPath
    ? 'A page cannot open a path on the computer. Give it a File, or a URL on a server.'
    : `The page cannot read this ${protocol} address.`;
}

/** Makes the requests of a `MediaResource`, and tracks the file's size, validator and range support. */
export class RemoteFile {
  size?: number;
  /** Undefined while the only response has been a 200 for byte 0, which some servers with range support also send. */
  acceptsRanges?: boolean;
  /** Only requests without `Range` work. Chromium fails a range request whose response is compressed. */
  failsRanges = false;
  isRadio = false;
  readonly #source: Source;
  readonly #redirect: Redirect;
  /** Failures since bytes last arrived. */
  #failures = 0;
  #workedWithoutRange = false;
  #first?: { readonly isWebPage: boolean };
  #validator?: string;
  #sample?: { readonly start: number; readonly bytes: Uint8Array };
  #cacheMode?: RequestCache;
  #isForbidden = false;
  #adopted?: Response;

  constructor(source: Source, redirect: Redirect, signal: AbortSignal) {
    this.#redirect = redirect;
    this.#source = source;
    const noteViolation = ({ effectiveDirective, blockedURI, disposition }: SecurityPolicyViolationEvent): void => {
      const isOurs = effectiveDirective === 'connect-src' && hostOf(blockedURI) === hostOf(source.url);
      this.#isForbidden ||= isOurs && disposition === 'enforce';
    };
    document.addEventListener('securitypolicyviolation', noteViolation, { signal });
  }

  get hasAnswered(): boolean {
    return !!this.#first;
  }

  /** Makes the next `request` use this response instead of fetching. */
  adopt(response: Response): void {
    this.#adopted = response;
  }

  /** Chromium's HTTP cache serialises requests for one URL, so a concurrent request bypasses it. */
  async request(start: number, end: number, signal: AbortSignal, isBesideOther = false): Promise<Body> {
    const range = !this.failsRanges && (start || end < Infinity) ? rangeHeader(start, end) : undefined;
    const adopted = this.#adopted;
    this.#adopted = undefined;
    const response = adopted ?? (await this.#fetch(range, signal, isBesideOther ? 'no-store' : this.#cacheMode));
    // A range of a compressed file cannot be decoded. Firefox's `<video>` fails even on a whole compressed Ogg.
    if (range && !this.#first && isCompressed(response.headers)) {
      this.failsRanges = true;
      await response.body?.cancel();
      return this.request(start, end, signal);
    }
    // CORS hides `Content-Encoding`, so `Content-Length` may be the compressed size. Ignore it.
    const extent: Extent = this.failsRanges ? { start: 0 } : extentOf(response, start);
    const isPastEnd = response.status === RANGE_NOT_SATISFIABLE;
    if (this.#first) await this.#checkSameFile(response, isPastEnd ? (extent.size ?? start) : extent.size, signal);
    else this.#noteFirst(response);
    // A 416 means the end of the file. An empty file answers every range so.
    if (isPastEnd) return { start, isWhole: true, stream: null };
    this.size ??= extent.size;
    if (response.status === PARTIAL_CONTENT) {
      this.acceptsRanges = true;
      return { start: extent.start, stream: response.body };
    }
    if (start > 0 || extent.size === undefined) this.acceptsRanges ??= false;
    const mayHangUp = this.acceptsRanges !== false && start === 0 && end < (extent.size ?? 0);
    return { start: 0, isWhole: true, stopAt: mayHangUp ? end : undefined, stream: response.body };
  }

  noteReceived(start: number, bytes: Uint8Array): void {
    this.#failures = 0;
    this.#sample = { start, bytes: bytes.subarray(0, SAMPLE_BYTES) };
    // More bytes than stated: `Content-Length` was the compressed size, and CORS hid `Content-Encoding`.
    if (!this.acceptsRanges && start + bytes.length > (this.size ?? Infinity)) this.size = undefined;
  }

  noteEnd(size: number): void {
    this.size = size;
  }

  /** For a server that answers range requests but does not expose the file's size. */
  async findSize(signal: AbortSignal): Promise<void> {
    const { start = 0, bytes = NO_BYTES } = this.#sample ?? {};
    this.size = await findSize(Math.max(1, start + bytes.length), async (from) => {
      const response = await this.#fetch(rangeHeader(from), signal);
      const extent = extentOf(response, from);
      if (extent.length === undefined) return { ...extent, length: (await response.blob()).size };
      await response.body?.cancel();
      return extent;
    });
  }

  /** Turns what a request or its body has thrown into a `MediaCtrlError` that names the cause. */
  async explain(cause: unknown, signal: AbortSignal): Promise<MediaCtrlError> {
    if (isMediaCtrlError(cause)) return cause;
    // The HTTP cache may hold a `<video>`'s response, which a bucket sends without CORS headers. Bypass it.
    this.#cacheMode = 'no-store';
    const source = this.#source;
    const { host, origin, protocol } = new URL(source.url, document.baseURI);
    const facts = { cause, finding: 'unreadable' } as const;
    const isHttp = protocol.startsWith('http');
    if (!isHttp && !this.#first) return new MediaCtrlError('unsupported', describeScheme(protocol), facts);
    const redirect = this.#redirect;
    const mayLackCors = !this.#first && (origin !== location.origin || redirect.isOpaque);
    const isCheckDue = ++this.#failures % FAILURES_PER_CHECK === 2;
    if (isHttp && (mayLackCors || isCheckDue)) redirect.isOpaque = await this.#askWithoutRange(signal);
    if (this.#first) return redirect.isOpaque ? otherAnswerError(source.url, cause) : brokenConnectionError(cause);
    if (redirect.isOpaque) return corsError(source, cause);
    if (this.#isForbidden)
      return new MediaCtrlError(
        'network',
        `The page’s content security policy does not allow connect-src ${host}.`,
        facts,
      );
    return connectionError(source.url, cause);
  }

  /** Retries without `Range`. Returns whether CORS headers are missing, and sets `failsRanges` if `Range` is the cause. */
  async #askWithoutRange(signal: AbortSignal): Promise<boolean> {
    let answer: Response | undefined;
    const isOpaque = await lacksCors(async (init) => {
      const response = await this.#source.fetch({ ...init, headers: {}, signal: anySignal([signal, init.signal!]) });
      if (response.ok) answer = response;
      return response;
    });
    // One success may be chance, so require two, or a visible `Content-Encoding` (CORS may hide it).
    if (answer && !this.#first) this.failsRanges ||= this.#workedWithoutRange || isCompressed(answer.headers);
    this.#workedWithoutRange = !!answer;
    return isOpaque;
  }

  #fetch(range: string | undefined, signal: AbortSignal, cache = this.#cacheMode): Promise<Response> {
    const headers: HeadersInit = range ? { Range: range } : {};
    return this.#redirect.fetch({ headers, cache, signal }, (response) => this.#checkIsFile(response));
  }

  async #checkIsFile(response: Response): Promise<void> {
    const isAnswer = response.ok || response.status === RANGE_NOT_SATISFIABLE;
    const isLogin = response.ok && this.#first?.isWebPage === false && isWebPage(response.headers);
    if (isAnswer && !isLogin) return;
    await response.body?.cancel();
    if (!isAnswer) throw refusedError(response, this.#source.address);
    const message =
      'The server has sent an HTML page in place of the rest of the file. Check whether it needs a login.';
    throw new MediaCtrlError('network', message, { finding: 'final' });
  }

  #noteFirst({ headers }: Response): void {
    this.#first = { isWebPage: isWebPage(headers) };
    this.#validator = validatorOf(headers);
    this.isRadio = isRadio(headers);
  }

  /** Throws if the file changed between requests. ETags differ across mirrors and recordings grow, so compare a sample. */
  async #checkSameFile({ headers }: Response, told: number | undefined, signal: AbortSignal): Promise<void> {
    const validator = validatorOf(headers) ?? this.#validator;
    const growth = (told ?? NaN) - (this.size ?? NaN) || 0;
    if (!growth && validator === this.#validator) return;
    const isSame = this.acceptsRanges ? growth >= 0 && (await this.#stillHasSample(signal)) : !growth;
    if (!isSame)
      throw new MediaCtrlError('network', 'The file has been replaced on the server.', { finding: 'changed' });
    this.#validator = validator;
  }

  async #stillHasSample(signal: AbortSignal): Promise<boolean> {
    if (!this.#sample) return false;
    const { start, bytes } = this.#sample;
    this.#cacheMode = 'no-store';
    const response = await this.#fetch(rangeHeader(start, start + bytes.length), signal);
    if (response.status !== PARTIAL_CONTENT) return false;
    const now = new Uint8Array(await response.arrayBuffer());
    return now.length === bytes.length && now.every((byte, index) => byte === bytes[index]);
  }
}
