import type { ByteSource } from '../sound/io/byte-source.js';
import { joinBytes, NO_BYTES } from '../util/bytes.js';
import { MediaCtrlError } from '../util/errors.js';
import { once } from '../util/once.js';
import { ByteCache } from './byte-cache.js';
import { Download } from './download.js';
import { downloadWhole } from './download-whole.js';
import { FIRST_REQUEST_BYTES, LEAST_REQUEST_BYTES, SMALL_FILE_BYTES } from './http.js';
import type { Playing } from './playback-first.js';
import { redirectOf, type Redirect } from './redirect.js';
import { RemoteFile } from './remote-file.js';
import { brokenConnectionError } from './request-errors.js';
import { retryOrThrow } from './retry-or-throw.js';
import { SILENCE_MS, type Backoff } from './retry.js';
import type { Source } from './source.js';

const MEBIBYTE = 2 ** 20;
const CACHE_BYTES = 32 * MEBIBYTE;
/** A local file is as quickly read again. */
const LOCAL_CACHE_BYTES = 12 * MEBIBYTE;
/** A reader that jumps about gets little. For one that goes on, each request is as long as all that it has read. */
const REQUEST_BYTES = {
  least: LEAST_REQUEST_BYTES,
  leastInPlayback: MEBIBYTE,
  most: 8 * MEBIBYTE,
  mostIfLocal: 2 * MEBIBYTE,
};
/** To read through this much is quicker than another request. */
const NEAR_BYTES = 256 * 1024;
/** A reader that skips less than this is taken to go on. */
const SKIPPED_BYTES = 16 * 1024;
const REPORT_INTERVAL_MS = 250;
/** A larger index would push its own start out of the cache. */
const LARGEST_INDEX_BYTES = 24 * MEBIBYTE;

export interface ResourceOwner {
  /** Ends all reads and requests. */
  readonly signal: AbortSignal;
  readonly backoff: Backoff;
  readonly host: Playing;
  /** New bytes have come from the network. */
  progressed(): void;
  /** The server has another file now, and no more can be read. */
  replaced(error: MediaCtrlError): void;
}

/** Every byte of one file that we read ourselves. It has the cache, reads ahead, and waits out an outage. */
export class MediaResource {
  readonly signal: AbortSignal;
  /** The file, if it is local or has been downloaded whole. */
  blob?: Blob;
  /** Counts the reads. */
  reads = 0;
  isDemuxed = false;
  readonly #owner: ResourceOwner;
  readonly #redirect: Redirect;
  readonly #remote: RemoteFile;
  readonly #cache: ByteCache;
  #downloads: Download[] = [];
  #isPlaying = false;
  #isBroadcast = false;
  /** The next request of playback is made when a read comes between these. */
  #readAhead?: { readonly start: number; readonly end: number };
  #silenceMs = SILENCE_MS;
  #reportedAt = -Infinity;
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
    owner.signal.addEventListener('abort', () => this.#cancel(() => true));
  }

  /** Absent until it is known, which for a response of no stated length is when that has ended. */
  get size(): number | undefined {
    return this.blob?.size ?? this.#remote.size;
  }

  /** It is one response of no stated length, which has not ended. */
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

  /** No read needs the network. */
  get isHeld(): boolean {
    return !!this.blob || this.#cache.heldBytes >= (this.size ?? Infinity);
  }

  /** Takes an answer for the first bytes as its own first response. A failure is met again by the next read. */
  async adopt(response: Response): Promise<void> {
    this.#remote.adopt(response);
    await Promise.allSettled([this.#downloadFor(0, 1).reach(0, this.signal)]);
  }

  /** Gives fewer bytes only at the end of the file. The caller must not change them. */
  async read(start: number, end: number, signal: AbortSignal): Promise<Uint8Array> {
    const pieces: Uint8Array[] = [];
    for (let at = start; at < end; at += pieces.at(-1)!.length) {
      const piece = await this.readSome(at, end, signal);
      if (!piece.length) break;
      pieces.push(piece);
    }
    return pieces.length === 1 ? pieces[0]! : joinBytes(pieces);
  }

  /** Gives the first of the bytes as soon as there are any, and none at the end of the file. */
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
        // The bytes may have come during the pause.
        else if (!this.#cache.get(start, end)) await this.#downloadFor(start, end).reach(start, signal);
      });
    }
  }

  /** As much of the bytes as has come already. */
  readHeld(start: number, end: number): Uint8Array {
    const pieces: Uint8Array[] = [];
    for (let piece = this.#take(start, end); piece?.length; piece = this.#take(start, end)) {
      pieces.push(piece);
      start += piece.length;
    }
    return joinBytes(pieces);
  }

  /** The file as the readers of containers and of sound take it. */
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

  /** The response that is under way, from its start. It cannot be taken up again, so it fails where it is cut. */
  stream(signal: AbortSignal): ReadableStream<Uint8Array> {
    const download = this.#downloads.find(({ isWhole }) => isWhole);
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

  /** Asks the server where it has to. There is no size for a response that is open-ended. */
  async getSize(signal: AbortSignal): Promise<number | undefined> {
    if (!this.#remote.hasAnswered) await this.readSome(0, 1, signal);
    while (this.#lacksSize) await this.#tryAgainAfterFailure(signal, this.#findSize);
    return this.size;
  }

  /** Whether any part can be had without all that comes before it. */
  async hasRandomAccess(signal: AbortSignal): Promise<boolean> {
    const size = (await this.getSize(signal)) ?? 0;
    // What follows the start is the cheapest to ask for, should the server send it all again.
    for (let at = 0; this.#remote.acceptsRanges === undefined && !this.blob && at < size;) {
      at += (await this.readSome(at, at + REQUEST_BYTES.least, signal)).length || size;
    }
    return !!(this.blob ?? this.#remote.acceptsRanges);
  }

  /** Whether a read at any position is cheap: the file has random access, or is small enough to be read through. */
  async isCheapToSeek(signal: AbortSignal): Promise<boolean> {
    return (await this.hasRandomAccess(signal)) || (this.size ?? Infinity) <= SMALL_FILE_BYTES;
  }

  /** Gives the size, for a reader that jumps about. A file whose server ignores `Range` is downloaded first. */
  async openRandomAccess(signal: AbortSignal): Promise<number> {
    if (!(await this.hasRandomAccess(signal))) await this.hold('The server ignores Range requests');
    return this.size!;
  }

  /** Says that the file is about to be played through, so that reading ahead pays. */
  expectPlayback(cacheBytes = 0): void {
    this.#isPlaying = true;
    if (!this.blob) this.#cache.growTo(cacheBytes);
  }

  /** Says that `stream()` is the only reader, so that what it has read need not be kept. */
  expectBroadcast(): void {
    this.#isBroadcast = true;
  }

  /** Downloads the whole file, up to a limit. `reason` begins the message of the error for one that is larger. */
  async hold(reason: string): Promise<Blob> {
    if (this.blob) return this.blob;
    this.#holding ??= downloadWhole(this, reason).finally(() => {
      this.#holding = undefined;
    });
    this.blob = await this.#holding;
    return this.blob;
  }

  /** If range requests fail, a `<video>` cannot fetch the file either. A radio stream has no end to download to. */
  async holdIfRangesFail(): Promise<void> {
    if (this.#remote.failsRanges && !this.isRadio) await this.hold('Range requests to the server fail');
  }

  /** Brings bytes that are about to be read into the cache, with one request for each gap, side by side. */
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

  /** Says that a demuxer will read the file's whole index, so that the probe need not pick its way through that. */
  expectDemuxing(): void {
    this.isDemuxed = true;
  }

  /** Hangs up on what nobody is waiting for. */
  rest(): void {
    this.#cancel(({ readers, end, position }) => !readers && end - position > NEAR_BYTES);
  }

  get #lacksSize(): boolean {
    return this.size === undefined && !!this.#remote.acceptsRanges;
  }

  /** Gives nothing if the bytes have yet to come. */
  #take(start: number, end: number): Uint8Array | undefined {
    const until = Math.min(end, this.size ?? Infinity);
    if (start >= until) return NO_BYTES;
    const bytes = this.#cache.get(start, until);
    if (!bytes) return undefined;
    const reached = start + bytes.length;
    for (const download of this.#downloads) if (reached <= download.position) download.want(reached);
    const ahead = this.#readAhead;
    if (ahead && reached > ahead.start && reached <= ahead.end) {
      this.#readAhead = undefined;
      const isNeeded = ahead.end < (this.size ?? 0) && this.#cache.nextHeld(ahead.end) > ahead.end;
      if (isNeeded && !this.#owner.backoff.failure) this.#downloadFor(ahead.end, ahead.end + 1);
    }
    return bytes;
  }

  /** Makes one try when that is due. After a failure, it resolves when the caller may try again. */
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

  #downloadFor(start: number, end: number): Download {
    if (this.#downloads.some(({ hasTimedOut }) => hasTimedOut)) this.#silenceMs *= 2;
    this.#downloads = this.#downloads.filter(({ isOver }) => !isOver);
    const isOnItsWay = (download: Download): boolean => {
      const isNear = start < download.end && start - download.position < NEAR_BYTES;
      return download.position <= start && (isNear || (download.isWhole && !this.#remote.acceptsRanges));
    };
    // The first answer tells how to ask for the rest.
    const underWay = this.blob || this.#remote.hasAnswered ? this.#downloads.find(isOnItsWay) : this.#downloads[0];
    if (underWay) return underWay;
    // The reader has gone elsewhere, and what it has left would share the line.
    this.rest();
    const download = this.#startDownload(...this.#rangeFor(start, end));
    this.#downloads.push(download);
    return download;
  }

  #rangeFor(start: number, end: number): [start: number, end: number] {
    const { least, leastInPlayback, most, mostIfLocal } = REQUEST_BYTES;
    const run = this.#cache.runBefore(start, most);
    const goesOn = run && start - run.end <= SKIPPED_BYTES;
    const from = goesOn ? run.end : start;
    let length = from === 0 ? FIRST_REQUEST_BYTES : least;
    if (goesOn) length = Math.max(run.end - run.start, this.#isPlaying ? leastInPlayback : least);
    const wanted = Math.max(end, from + Math.min(length, this.blob ? mostIfLocal : most));
    const others = this.#downloads.filter(({ isOver, position }) => !isOver && position > start);
    const taken = [this.#cache.nextHeld(start + 1), this.size ?? Infinity, ...others.map(({ position }) => position)];
    return [from, Math.min(wanted, ...taken)];
  }

  #startDownload(start: number, end: number): Download {
    const { blob } = this;
    const { backoff } = this.#owner;
    const isBesideOther = this.#downloads.some(({ isOver }) => !isOver);
    return new Download(start, end, {
      // On a first load the server may take its time, for as long as the player waits.
      timeout: blob || backoff.isBrief ? undefined : this.#silenceMs,
      request: async (signal) =>
        blob
          ? { start, stream: blob.slice(start, end).stream() }
          : this.#remote.request(start, end, signal, isBesideOther),
      received: (position, bytes) => {
        this.#cache.put(position, bytes);
        if (blob) return;
        this.#remote.noteReceived(position, bytes);
        if (position + bytes.length > start) this.#noteProgress();
      },
      ended: (position, isWhole) => {
        if (isWhole) this.#remote.noteEnd(position);
        else if (this.#isPlaying && end - start >= NEAR_BYTES) this.#readAhead = { start, end: position };
      },
    });
  }

  #noteProgress(): void {
    this.#owner.backoff.succeeded();
    if (performance.now() - this.#reportedAt < REPORT_INTERVAL_MS) return;
    this.#reportedAt = performance.now();
    this.#owner.progressed();
  }

  #cancel(isPicked: (download: Download) => boolean): void {
    for (const download of this.#downloads.filter(isPicked)) download.cancel();
  }
}
