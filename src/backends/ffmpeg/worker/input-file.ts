import type { Omission, ReadFailure, RemoteFile } from '../messages.js';
import { BlockCache } from './block-cache.js';
import { send } from './send.js';

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

const BLOCK = 512 * 1024;
/** Every job begins by probing up to 5 MB of the start and a little of the end, so those blocks stay. */
const PROBED_BLOCKS = { first: 12, last: 2 };
const RECENT_BLOCKS = 28;
const UNREAD_BLOCKS = 64;
/** While reads follow each other, each request is for a block more, up to this many. */
const MOST_BLOCKS_AT_ONCE = 4;
const TRIES = 4;
const REQUEST_TIMEOUT_MS = 30_000;
const PARTIAL_CONTENT = 206;
const SIGN_OF_LIFE_MS = 1000;
const NO_OMISSION: Omission = { start: 0, end: 0 };

/** One for all requests, as each would keep its answer until a full collection, which is rare in this worker. */
const request = new XMLHttpRequest();

/** The file as ffmpeg reads it. ffmpeg cannot wait for a promise here, so reads block. A worker may do that. */
export class InputFile {
  /** Set when the tries to fetch a block have run out. The file then seems to end. */
  failure?: ReadFailure;
  readonly #file: Blob | RemoteFile;
  readonly #probed = new BlockCache(Infinity);
  readonly #recent = new BlockCache(RECENT_BLOCKS);
  /** What has been fetched, here or by the other worker, and not yet read. */
  readonly #unread = new BlockCache(UNREAD_BLOCKS);
  #omission = NO_OMISSION;
  #toldAt = 0;
  #lastRequest = { end: 0, blocks: 0 };

  constructor(file: Blob | RemoteFile) {
    this.#file = file;
  }

  get size(): number {
    return this.#file.size - (this.#omission.end - this.#omission.start);
  }

  beginJob(omission = NO_OMISSION): void {
    this.#omission = omission;
    this.failure = undefined;
  }

  /** May give fewer bytes than were asked for. */
  read(position: number, length: number): Uint8Array {
    if (position >= this.size || this.failure) return new Uint8Array();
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
    const last = this.#lastRequest;
    const wanted = index === last.end ? Math.min(last.blocks + 1, MOST_BLOCKS_AT_ONCE) : 1;
    let blocks = 1;
    while (blocks < wanted && !this.#has(index + blocks)) blocks++;
    this.#lastRequest = { end: index + blocks, blocks };

    const all = this.#download(file, start, Math.min(start + blocks * BLOCK, file.size));
    for (let at = 0; at < all.length; at += BLOCK) {
      const [own, bytes] = [all.slice(at, at + BLOCK), all.slice(at, at + BLOCK)];
      this.give(index + at / BLOCK, own);
      send({ type: 'block', index: index + at / BLOCK, bytes }, [bytes.buffer]);
    }
    return this.#unread.take(index) ?? new Uint8Array();
  }

  #download(file: RemoteFile, start: number, end: number): Uint8Array {
    const block = new Uint8Array(end - start);
    let filled = 0;
    let failures = 0;
    // A server may send less than was asked for.
    while (filled < block.length) {
      const { status, bytes } = requestRange(file, start + filled, end);
      block.set(bytes.subarray(0, block.length - filled), filled);
      filled += bytes.length;
      if (!bytes.length) failures++;
      if (failures === TRIES) {
        this.failure = { status: status || undefined };
        return new Uint8Array();
      }
    }
    return block;
  }
}

function requestRange(file: RemoteFile, start: number, end: number): { status: number; bytes: Uint8Array } {
  request.open('GET', file.url, false);
  request.responseType = 'arraybuffer';
  request.withCredentials = file.withCredentials;
  request.timeout = REQUEST_TIMEOUT_MS;
  request.setRequestHeader('Range', `bytes=${start}-${end - 1}`);
  try {
    request.send();
  } catch {
    // The status is 0 then.
  }
  const { status } = request;
  const bytes = status === PARTIAL_CONTENT ? new Uint8Array(request.response as ArrayBuffer) : new Uint8Array();
  return { status, bytes };
}
