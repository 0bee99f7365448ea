import { toBlocks } from '../blocks.js';
import { BLOCK, type ReadFailure, type RemoteFile, type ByteRange } from '../messages.js';
import { BlockCache } from './block-cache.js';
import { downloadNow } from './blocking-download.js';
import { integration } from './internals.js';
import { send } from './send.js';

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

/** Every job begins by probing up to 5 MB of the start and a little of the end, so those blocks stay. */
const PROBED_BLOCKS = { first: 12, last: 2 };
const RECENT_BLOCKS = 28;
const UNREAD_BLOCKS = 64;
/** While reads follow each other, each request is for a block more, up to this many. */
const MOST_BLOCKS_AT_ONCE = 4;
const SIGN_OF_LIFE_MS = 1000;
const NO_OMISSION: ByteRange = { start: 0, end: 0 };

/** The file as ffmpeg reads it. */
export class InputFile {
  /** Set when the tries to fetch a block have run out. The file then seems to end. */
  failure?: ReadFailure;
  /** Set while the page fetches what the last read lacked. That read gave nothing, and is to be made again. */
  arrival?: Promise<void>;
  readonly #file: Blob | RemoteFile;
  readonly #probed = new BlockCache(Infinity);
  readonly #recent = new BlockCache(RECENT_BLOCKS);
  /** What has been fetched, for this worker or the other, and not yet read. */
  readonly #unread = new BlockCache(UNREAD_BLOCKS);
  #omission = NO_OMISSION;
  #isCancelled = false;
  #toldAt = 0;
  #lastRequest = { id: 0, end: 0, blocks: 0 };
  #arrive?: () => void;

  constructor(file: Blob | RemoteFile) {
    this.#file = file;
  }

  get size(): number {
    return this.#file.size - (this.#omission.end - this.#omission.start);
  }

  beginJob(omission = NO_OMISSION): void {
    this.#omission = omission;
    this.failure = undefined;
    this.#isCancelled = false;
  }

  /** May give fewer bytes than were asked for. */
  read(position: number, length: number): Uint8Array {
    if (position >= this.size || this.failure || this.#isCancelled) return new Uint8Array();
    // A long job is no stall.
    if (performance.now() - this.#toldAt > SIGN_OF_LIFE_MS) {
      this.#toldAt = performance.now();
      send({ type: 'alive' });
    }
    const { start, end } = this.#omission;
    const place = position < start ? position : position + end - start;
    const wanted = position < start ? Math.min(length, start - position) : length;
    const index = Math.floor(place / BLOCK);
    const cache = this.#cacheFor(index);
    const block = cache.take(index) ?? this.#unread.take(index) ?? this.#load(index);
    if (block.length) cache.put(index, block);
    return block.subarray(place % BLOCK, (place % BLOCK) + wanted);
  }

  give(index: number, block: Uint8Array): void {
    if (!this.#has(index)) this.#unread.put(index, block);
  }

  /** The page has given all the blocks of a request, or has given up. */
  fetched(id: number, failure?: ReadFailure): void {
    if (id !== this.#lastRequest.id || !this.arrival) return;
    this.failure = failure;
    this.#endWait();
  }

  /** Makes the file seem to end, if the job is waiting for it. */
  cancelWait(): void {
    this.#isCancelled ||= !!this.arrival;
    this.#endWait();
  }

  #endWait(): void {
    this.arrival = undefined;
    this.#arrive?.();
  }

  #has(index: number): boolean {
    return this.#cacheFor(index).has(index) || this.#unread.has(index);
  }

  #cacheFor(index: number): BlockCache {
    const isProbed = index < PROBED_BLOCKS.first || index >= this.#file.size / BLOCK - PROBED_BLOCKS.last;
    return isProbed ? this.#probed : this.#recent;
  }

  #load(index: number): Uint8Array {
    const file = this.#file;
    const start = index * BLOCK;
    if (file instanceof Blob)
      return new Uint8Array(new FileReaderSync().readAsArrayBuffer(file.slice(start, start + BLOCK)));
    const range = this.#planRequest(index);
    if (integration) this.#askPage(range);
    else this.#download(file, range);
    return this.#unread.take(index) ?? new Uint8Array();
  }

  #planRequest(index: number): ByteRange {
    const last = this.#lastRequest;
    const wanted = index === last.end ? Math.min(last.blocks + 1, MOST_BLOCKS_AT_ONCE) : 1;
    let blocks = 1;
    while (blocks < wanted && !this.#has(index + blocks)) blocks++;
    this.#lastRequest = { id: last.id + 1, end: index + blocks, blocks };
    return { start: index * BLOCK, end: Math.min((index + blocks) * BLOCK, this.#file.size) };
  }

  #askPage(range: ByteRange): void {
    this.arrival = new Promise((resolve) => {
      this.#arrive = resolve;
    });
    send({ type: 'fetch', id: this.#lastRequest.id, range });
  }

  #download(file: RemoteFile, range: ByteRange): void {
    const answer = downloadNow(file, range);
    if (!(answer instanceof Uint8Array)) {
      this.failure = answer;
      return;
    }
    for (const block of toBlocks(answer, range.start)) {
      this.give(block.index, block.bytes.slice());
      send(block, [block.bytes.buffer]);
    }
  }
}
