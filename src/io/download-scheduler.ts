import type { ByteCache } from './byte-cache.js';
import { Download } from './download.js';
import { FIRST_REQUEST_BYTES, LEAST_REQUEST_BYTES } from './http.js';
import type { RemoteFile } from './remote-file.js';
import { SILENCE_MS, type Backoff } from './retry.js';

const MEBIBYTE = 2 ** 20;
/** Random reads fetch 16 KiB. Sequential reads double, from 1 MiB during playback, up to 8 MiB. */
const REQUEST_BYTES = {
  least: LEAST_REQUEST_BYTES,
  leastInPlayback: MEBIBYTE,
  most: 8 * MEBIBYTE,
  mostIfLocal: 2 * MEBIBYTE,
};
/** Waiting for this many bytes of a download under way is quicker than a new request. */
const NEAR_BYTES = 256 * 1024;
/** A read that skips up to this many bytes still counts as sequential. */
const SKIPPED_BYTES = 16 * 1024;
const REPORT_INTERVAL_MS = 250;

interface File {
  readonly blob?: Blob;
  readonly size?: number;
}

interface Owner {
  readonly signal: AbortSignal;
  readonly backoff: Backoff;
  progressed(): void;
}

/** Chooses the ranges that a `MediaResource` downloads into its cache, and reads ahead during playback. */
export class DownloadScheduler {
  isPlaying = false;
  readonly #file: File;
  readonly #remote: RemoteFile;
  readonly #cache: ByteCache;
  readonly #owner: Owner;
  #downloads: Download[] = [];
  /** The last range fetched during playback. A read within it starts the request for the next. */
  #readAhead?: { readonly start: number; readonly end: number };
  #silenceMs = SILENCE_MS;
  #reportedAt = -Infinity;

  constructor(file: File, remote: RemoteFile, cache: ByteCache, owner: Owner) {
    this.#file = file;
    this.#remote = remote;
    this.#cache = cache;
    this.#owner = owner;
    owner.signal.addEventListener('abort', () => this.#downloads.forEach((download) => download.cancel()));
  }

  /** The download of the whole file, from a server that has ignored `Range`. */
  get whole(): Download | undefined {
    return this.#downloads.find(({ isWhole }) => isWhole);
  }

  /** The download that will deliver the byte at `start`: one under way, or else a new one. */
  request(start: number, end: number): Download {
    if (this.#downloads.some(({ hasTimedOut }) => hasTimedOut)) this.#silenceMs *= 2;
    this.#downloads = this.#downloads.filter(({ isOver }) => !isOver);
    const isOnItsWay = (download: Download): boolean => {
      const isNear = start < download.end && start - download.position < NEAR_BYTES;
      return download.position <= start && (isNear || (download.isWhole && !this.#remote.acceptsRanges));
    };
    // Until the first response shows whether ranges work, all reads wait for that one.
    const underWay =
      this.#file.blob || this.#remote.hasAnswered ? this.#downloads.find(isOnItsWay) : this.#downloads[0];
    if (underWay) return underWay;
    // The reader has jumped, and its old downloads would compete for bandwidth.
    this.rest();
    const download = this.#startDownload(...this.#rangeFor(start, end));
    this.#downloads.push(download);
    return download;
  }

  /** Notes that a read has got to the offset `reached`, which lets downloads run on and may start the read-ahead. */
  noteRead(reached: number): void {
    for (const download of this.#downloads) if (reached <= download.position) download.want(reached);
    const ahead = this.#readAhead;
    if (ahead && reached > ahead.start && reached <= ahead.end) {
      this.#readAhead = undefined;
      const isNeeded = ahead.end < (this.#file.size ?? 0) && this.#cache.nextHeld(ahead.end) > ahead.end;
      if (isNeeded && !this.#owner.backoff.failure) this.request(ahead.end, ahead.end + 1);
    }
  }

  rest(): void {
    for (const download of this.#downloads) {
      if (!download.readers && download.end - download.position > NEAR_BYTES) download.cancel();
    }
  }

  #rangeFor(start: number, end: number): [start: number, end: number] {
    const { least, leastInPlayback, most, mostIfLocal } = REQUEST_BYTES;
    const run = this.#cache.runBefore(start, most);
    const goesOn = run && start - run.end <= SKIPPED_BYTES;
    const from = goesOn ? run.end : start;
    let length = from === 0 ? FIRST_REQUEST_BYTES : least;
    if (goesOn) length = Math.max(run.end - run.start, this.isPlaying ? leastInPlayback : least);
    const wanted = Math.max(end, from + Math.min(length, this.#file.blob ? mostIfLocal : most));
    const others = this.#downloads.filter(({ isOver, position }) => !isOver && position > start);
    const taken = [
      this.#cache.nextHeld(start + 1),
      this.#file.size ?? Infinity,
      ...others.map(({ position }) => position),
    ];
    return [from, Math.min(wanted, ...taken)];
  }

  #startDownload(start: number, end: number): Download {
    const { blob } = this.#file;
    const { backoff } = this.#owner;
    const isBesideOther = this.#downloads.some(({ isOver }) => !isOver);
    return new Download(start, end, {
      // No timeout on the first load: the player's own stall timeout applies.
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
        else if (this.isPlaying && end - start >= NEAR_BYTES) this.#readAhead = { start, end: position };
      },
    });
  }

  #noteProgress(): void {
    this.#owner.backoff.succeeded();
    if (performance.now() - this.#reportedAt < REPORT_INTERVAL_MS) return;
    this.#reportedAt = performance.now();
    this.#owner.progressed();
  }
}
