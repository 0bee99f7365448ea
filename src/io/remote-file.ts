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

/** How much of what has come is kept, to tell whether the server still has the same file. */
const SAMPLE_BYTES = 4096;
/** The second failure in a row, and one in so many after it, costs two more requests to find its cause. */
const FAILURES_PER_CHECK = 5;

function describeScheme(protocol: string): string {
  // A drive letter reads as a scheme.
  const isPath = protocol === 'file:' || protocol.length === 'c:'.length;
  return isPath
    ? 'A page cannot open a path on the computer. Give it a File, or a URL on a server.'
    : `The page cannot read this ${protocol} address.`;
}

/** A file on a server, and what its responses have told of it. Only a `MediaResource` has one. */
export class RemoteFile {
  size?: number;
  /** Not known while the only answer has been a 200 for the start of the file, which some servers send regardless. */
  acceptsRanges?: boolean;
  /** Only a request without `Range` works. Chromium fails any other whose response is compressed. */
  failsRanges = false;
  isRadio = false;
  readonly #source: Source;
  readonly #redirect: Redirect;
  /** Since bytes last came. */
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

  /** Has the next request take this response in place of asking the server. */
  adopt(response: Response): void {
    this.#adopted = response;
  }

  /** Chromium's HTTP cache makes the requests for one URL wait for each other, so one that runs beside another goes past it. */
  async request(start: number, end: number, signal: AbortSignal, isBesideOther = false): Promise<Body> {
    const range = !this.failsRanges && (start || end < Infinity) ? rangeHeader(start, end) : undefined;
    const adopted = this.#adopted;
    this.#adopted = undefined;
    const response = adopted ?? (await this.#fetch(range, signal, isBesideOther ? 'no-store' : this.#cacheMode));
    // A part of a compressed file cannot be decoded, and Firefox's `<video>` fails on a whole one of Ogg.
    if (range && !this.#first && isCompressed(response.headers)) {
      this.failsRanges = true;
      await response.body?.cancel();
      return this.request(start, end, signal);
    }
    // Another origin does not say that its length is that of a compressed body.
    const extent: Extent = this.failsRanges ? { start: 0 } : extentOf(response, start);
    const isPastEnd = response.status === RANGE_NOT_SATISFIABLE;
    if (this.#first) await this.#checkSameFile(response, isPastEnd ? (extent.size ?? start) : extent.size, signal);
    else this.#noteFirst(response);
    // No range of an empty file can be satisfied.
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
    // Another origin does not say that the length which it stated was that of a compressed body.
    if (!this.acceptsRanges && start + bytes.length > (this.size ?? Infinity)) this.size = undefined;
  }

  noteEnd(size: number): void {
    this.size = size;
  }

  /** For a server that answers ranges, and hides the size or does not know it. */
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

  /** Puts whatever a request or its body has thrown into words. */
  async explain(cause: unknown, signal: AbortSignal): Promise<MediaCtrlError> {
    if (isMediaCtrlError(cause)) return cause;
    // The cache may hold the answer to a `<video>`, for which a bucket has sent no CORS headers as none were asked for.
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

  /** Tells whether the server answers without CORS headers, and notes it if only `Range` makes requests fail. */
  async #askWithoutRange(signal: AbortSignal): Promise<boolean> {
    let answer: Response | undefined;
    const isOpaque = await lacksCors(async (init) => {
      const response = await this.#source.fetch({ ...init, headers: {}, signal: anySignal([signal, init.signal!]) });
      if (response.ok) answer = response;
      return response;
    });
    // Once may be chance. Another origin hides `Content-Encoding`.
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

  /** Parts of two files would make none. But mirrors differ in their validators, and a recording may still be growing. */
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
