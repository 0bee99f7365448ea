import { ByteCache } from '../../../io/byte-cache.js';
import { BLOCK, type ByteRange, type RemoteFile } from '../messages.js';
import { downloadNow } from './blocking-download.js';
import { integration } from './internals.js';
import { send } from './send.js';

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const MEBIBYTE = 2 ** 20;
/** Every job first probes up to 5 MB of the start and a little of the end, so those blocks are never evicted. */
const PROBED_BYTES = { first: 6 * MEBIBYTE, last: MEBIBYTE };
/** Small with JSPI, as the page then has the cache. */
const RECENT_BYTES = (integration ? 2 : 16) * MEBIBYTE;
const BLOCKS_PER_DOWNLOAD = 4;
const SIGN_OF_LIFE_MS = 1000;
const NO_OMISSION: ByteRange = { start: 0, end: 0 };

/** The file as ffmpeg reads it. */
export class InputFile {
  /** Set when a block could not be fetched. The file then seems to end. */
  missingBlock?: number;
  /** Pending while the page fetches a block. The read that needed it returned nothing, and has to be repeated. */
  arrival?: Promise<void>;
  readonly #file: Blob | RemoteFile;
  readonly #probed = new ByteCache(Infinity);
  readonly #recent = new ByteCache(RECENT_BYTES);
  #omission = NO_OMISSION;
  #isCancelled = false;
  #toldAt = 0;
  #arrive?: () => void;

  constructor(file: Blob | RemoteFile) {
    this.#file = file;
  }

  get size(): number {
    return this.#file.size - (this.#omission.end - this.#omission.start);
  }

  beginJob(omission = NO_OMISSION): void {
    this.#omission = omission;
    this.missingBlock = undefined;
    this.#isCancelled = false;
  }

  /** May give fewer bytes than were asked for. */
  read(position: number, length: number): Uint8Array {
    if (position >= this.size || this.missingBlock !== undefined || this.#isCancelled) return new Uint8Array();
    // Tell the page that we are alive, so that a long job does not count as a stall.
    if (performance.now() - this.#toldAt > SIGN_OF_LIFE_MS) {
      this.#toldAt = performance.now();
      send({ type: 'alive' });
    }
    const { start, end } = this.#omission;
    const place = position < start ? position : position + end - start;
    const wanted = position < start ? Math.min(length, start - position) : length;
    const index = Math.floor(place / BLOCK);
    const held = (): Uint8Array | undefined => this.#cacheFor(index).get(place, place + wanted);
    if (!held()) this.#load(index);
    return held() ?? new Uint8Array();
  }

  give(index: number, block: Uint8Array): void {
    this.#cacheFor(index).put(index * BLOCK, block);
    this.#endWait();
  }

  /** If the job is waiting for a block, makes the file seem to end. */
  cancelWait(): void {
    this.#isCancelled ||= !!this.arrival;
    this.#endWait();
  }

  #endWait(): void {
    this.arrival = undefined;
    this.#arrive?.();
  }

  #cacheFor(index: number): ByteCache {
    const start = index * BLOCK;
    return start < PROBED_BYTES.first || start >= this.#file.size - PROBED_BYTES.last ? this.#probed : this.#recent;
  }

  #load(index: number): void {
    const file = this.#file;
    const start = index * BLOCK;
    if (file instanceof Blob) {
      this.give(index, new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(start, start + BLOCK))));
    } else if (integration) {
      this.arrival = new Promise((resolve) => {
        this.#arrive = resolve;
      });
      send({ type: 'read', index });
    } else {
      const bytes = downloadNow(file, { start, end: Math.min(start + BLOCKS_PER_DOWNLOAD * BLOCK, file.size) });
      if (!bytes) this.missingBlock = index;
      for (let at = 0; bytes && at < bytes.length; at += BLOCK)
        this.give(index + at / BLOCK, bytes.slice(at, at + BLOCK));
    }
  }
}
