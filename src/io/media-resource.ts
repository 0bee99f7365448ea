import type { ByteSource } from '../sound/io/byte-source.js';
import { joinBytes, NO_BYTES } from '../util/bytes.js';
import { MediaCtrlError } from '../util/errors.js';
import { once } from '../util/once.js';
import { ByteCache } from './byte-cache.js';
import { DownloadScheduler } from './download-scheduler.js';
import { downloadWhole } from './download-whole.js';
import { LEAST_REQUEST_BYTES, SMALL_FILE_BYTES } from './http.js';
import type { Playing } from './playback-first.js';
import { redirectOf, type Redirect } from './redirect.js';
import { RemoteFile } from './remote-file.js';
import { brokenConnectionError } from './request-errors.js';
import { retryOrThrow } from './retry-or-throw.js';
import type { Backoff } from './retry.js';
import type { Source } from './source.js';

const MEBIBYTE = 2 ** 20;
const CACHE_BYTES = 32 * MEBIBYTE;
/** Smaller for a blob, which is cheap to read again. */
const LOCAL_CACHE_BYTES = 12 * MEBIBYTE;
/** A larger index would evict its own start from the cache. */
const LARGEST_INDEX_BYTES = 24 * MEBIBYTE;

export interface ResourceOwner {
  /** Ends all reads and requests. */
  readonly signal: AbortSignal;
  readonly backoff: Backoff;
  readonly host: Playing;
  /** New bytes have come from the network. */
  progressed(): void;
  /** The file has changed on the server, so all further reads fail. */
  replaced(error: MediaCtrlError): void;
}

/** Reads one file for all our code, with a cache, read-ahead and retries. A read waits out a network outage. */
export class MediaResource {
  readonly signal: AbortSignal;
  /** The file, if it is local or has been downloaded whole. */
  blob?: Blob;
  reads = 0;
  isDemuxed = false;
  readonly #owner: ResourceOwner;
  readonly #redirect: Redirect;
  readonly #remote: RemoteFile;
  readonly #cache: ByteCache;
  readonly #downloads: DownloadScheduler;
  #isBroadcast = false;
  #replaced?: MediaCtrlError;
  #holding?: Promise<Blob>;
  readonly #findSize = once(() => this.#remote.findSize(this.signal));

  constructor(source: Source, owner: ResourceOwner) {
    this.signal = owner.signal;
    this.blob = source.blob;
    this.#owner = owner;
    this.#redirect = redirectOf(source, owner.backoff);
    this.#remote = new RemoteFile(source, this.#redirect, owner.signal);
    this.#cache = new ByteCache(source.blob ? LOCAL_CACHE_BYTES : CACHE_BYTES);
    this.#downloads = new DownloadScheduler(this, this.#remote, this.#cache, owner);
  }

  /** Undefined until known. For a response with no stated length, that is when it has ended. */
  get size(): number | undefined {
    return this.blob?.size ?? this.#remote.size;
  }

  /** The file is one response with no stated length, which is still arriving. */
  get isOpenEnded(): boolean {
    return this.size === undefined && !this.#remote.acceptsRanges;
  }

  get isRadio(): boolean {
    return this.#remote.isRadio;
  }

  get hasAnswered(): boolean {
    return this.#remote.hasAnswered;
  }

  /** Where the source's URL redirects to, if it does. */
  get finalUrl(): string | undefined {
    return this.#redirect.finalUrl;
  }

  /** Requests with `Range` fail, and so may those of a `<video>`. */
  get failsRanges(): boolean {
    return this.#remote.failsRanges;
  }

  /** The whole file is in memory or in a blob. */
  get isHeld(): boolean {
    return !!this.blob || this.#cache.heldBytes >= (this.size ?? Infinity);
  }

  /** Uses the header reader's response as the first download. If that fails, the next read retries. */
  async adopt(response: Response): Promise<void> {
    this.#remote.adopt(response);
    await Promise.allSettled([this.#downloads.request(0, 1).reach(0, this.signal)]);
  }

  /** Returns fewer bytes only at the end of the file. The caller must not change them. */
  async read(start: number, end: number, signal: AbortSignal): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    for (let at = start; at < end; at += pieces.at(-1)!.length) {
      const piece = await this.readSome(at, end, signal);
      if (!piece.length) break;
      pieces.push(piece);
    }
    return pieces.length === 1 ? pieces[0]! : joinBytes(pieces);
  }

  /** Returns as soon as any bytes from `start` on are available. Empty at the end of the file. */
  async readSome(start: number, end: number, signal: AbortSignal): Promise<Uint8Array> {
    this.reads++;
    for (;;) {
      signal.throwIfAborted();
      this.signal.throwIfAborted();
      if (this.#replaced) throw this.#replaced;
      const bytes = this.#take(start, end);
      if (bytes) return bytes;
      await this.#tryAgainAfterFailure(signal, async () => {
        if (this.#lacksSize) await this.#findSize();
        // Another read may have fetched the bytes during the backoff.
        else if (!this.#cache.get(start, end)) await this.#downloads.request(start, end).reach(start, signal);
      });
    }
  }

  /** The cached bytes from `start` up to `end` or the first gap. It does not wait for the network. */
  readHeld(start: number, end: number): Uint8Array {
    const pieces: Uint8Array[] = [];
    for (let piece = this.#take(start, end); piece?.length; piece = this.#take(start, end)) {
      pieces.push(piece);
      start += piece.length;
    }
    return joinBytes(pieces);
  }

  /** The file as a `ByteSource`, for the container and sound parsers. */
  reader(signal: AbortSignal): ByteSource {
    const size = (): number => this.size ?? Infinity;
    return {
      get size() {
        return size();
      },
      seekable: true,
      readAt: (position, length) => this.read(position, position + length, signal),
    };
  }

  /** Streams the non-range response under way, from byte 0. It cannot resume, so it fails if the connection drops. */
  stream(signal: AbortSignal): ReadableStream<Uint8Array> {
    const download = this.#downloads.whole;
    let position = 0;
    const pull = async (output: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      await download?.reach(position, signal);
      const bytes = this.#take(position, Infinity);
      if (!bytes) throw brokenConnectionError();
      position += bytes.length;
      if (this.#isBroadcast) this.#cache.forgetBefore(position);
      if (bytes.length) output.enqueue(bytes);
      else output.close();
    };
    this.reads++;
    signal.addEventListener('abort', () => download?.cancel());
    return new ReadableStream({ pull });
  }

  /** Makes requests if need be. Undefined for an open-ended response. */
  async getSize(signal: AbortSignal): Promise<number | undefined> {
    if (!this.#remote.hasAnswered) await this.readSome(0, 1, signal);
    while (this.#lacksSize) await this.#tryAgainAfterFailure(signal, this.#findSize);
    return this.size;
  }

  /** Whether the file is a blob, or its server answers range requests. */
  async hasRandomAccess(signal: AbortSignal): Promise<boolean> {
    const size = (await this.getSize(signal)) ?? 0;
    // Only a second request tells. Reading on from byte 0 wastes least if the server then resends the whole file.
    for (let at = 0; this.#remote.acceptsRanges === undefined && !this.blob && at < size;) {
      at += (await this.readSome(at, at + LEAST_REQUEST_BYTES, signal)).length || size;
    }
    return !!(this.blob ?? this.#remote.acceptsRanges);
  }

  /** Whether a read at any position is cheap: the file has random access, or is small enough to be read through. */
  async isCheapToSeek(signal: AbortSignal): Promise<boolean> {
    return (await this.hasRandomAccess(signal)) || (this.size ?? Infinity) <= SMALL_FILE_BYTES;
  }

  /** Ensures random access, by downloading the whole file if the server ignores `Range`. Returns the size. */
  async openRandomAccess(signal: AbortSignal): Promise<number> {
    if (!(await this.hasRandomAccess(signal))) await this.hold('The server ignores Range requests');
    return this.size!;
  }

  /** Turns on read-ahead and larger requests, and grows the cache to at least `cacheBytes`. */
  expectPlayback(cacheBytes = 0): void {
    this.#downloads.isPlaying = true;
    if (!this.blob) this.#cache.growTo(cacheBytes);
  }

  /** For when `stream()` is the only reader: drops bytes from the cache once it has read them. */
  expectBroadcast(): void {
    this.#isBroadcast = true;
  }

  /** Downloads the whole file. Above 256 MiB it rejects with an error whose message begins with `reason`. */
  async hold(reason: string): Promise<Blob> {
    if (this.blob) return this.blob;
    this.#holding ??= downloadWhole(this, reason).finally(() => {
      this.#holding = undefined;
    });
    this.blob = await this.#holding;
    return this.blob;
  }

  /** Where range requests fail, so may a `<video>`, and it gets a copy. A radio stream has no end to download to. */
  async holdIfRangesFail(): Promise<void> {
    if (this.#remote.failsRanges && !this.isRadio) await this.hold('Range requests to the server fail');
  }

  /** Prefetches a range, with one parallel request for each gap in the cache. */
  async load(start: number, end: number, signal: AbortSignal): Promise<void> {
    if (this.blob || !this.#remote.acceptsRanges) return;
    const fill = async (from: number, to: number): Promise<void> => {
      for (let at = from; at < to;) at += (await this.readSome(at, to, signal)).length || Infinity;
    };
    const gaps: Promise<void>[] = [];
    const until = Math.min(end, this.size ?? 0);
    for (let at = Math.max(0, start); at < until;) {
      const held = this.#cache.get(at, until)?.length;
      const next = held ? at + held : Math.min(this.#cache.nextHeld(at), until);
      if (!held) gaps.push(fill(at, next));
      at = next;
    }
    await Promise.all(gaps);
  }

  /** Fetches an index in one request, where a demuxer would make several. */
  async loadIndex({ start, end }: { start: number; end: number }): Promise<void> {
    if (end - start < LARGEST_INDEX_BYTES) await this.load(start, end, this.signal);
  }

  /** Tells the probe that a demuxer will need the whole index, so that it fetches that in one request. */
  expectDemuxing(): void {
    this.isDemuxed = true;
  }

  /** Aborts the downloads that no read is waiting for, unless they are nearly done. */
  rest(): void {
    this.#downloads.rest();
  }

  get #lacksSize(): boolean {
    return this.size === undefined && !!this.#remote.acceptsRanges;
  }

  /** Reads from the cache and triggers read-ahead. Undefined if the byte at `start` has not arrived. */
  #take(start: number, end: number): Uint8Array | undefined {
    const until = Math.min(end, this.size ?? Infinity);
    if (start >= until) return NO_BYTES;
    const bytes = this.#cache.get(start, until);
    if (!bytes) return undefined;
    this.#downloads.noteRead(start + bytes.length);
    return bytes;
  }

  /** Runs `attempt` once the backoff allows. After a temporary failure, resolves when the caller may retry. */
  async #tryAgainAfterFailure(signal: AbortSignal, attempt: () => Promise<void>): Promise<void> {
    const { backoff } = this.#owner;
    if (!this.blob) await backoff.due(signal);
    try {
      await attempt();
    } catch (cause) {
      signal.throwIfAborted();
      this.signal.throwIfAborted();
      const message = 'The file could not be read. It may be a folder, or have been moved or changed.';
      if (this.blob) throw new MediaCtrlError('unsupported', message, { cause, finding: 'final' });
      const error = await this.#remote.explain(cause, this.signal);
      if (error.finding !== 'changed') return retryOrThrow(backoff, error, signal);
      if (!this.#replaced) this.#owner.replaced(error);
      this.#replaced = error;
      throw error;
    }
  }
}
