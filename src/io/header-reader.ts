import type { ByteSource } from '../sound/io/byte-source.js';
import { anySignal } from '../util/abort.js';
import { joinBytes, NO_BYTES } from '../util/bytes.js';
import {
  extentOf,
  FIRST_REQUEST_BYTES,
  LEAST_REQUEST_BYTES,
  loadsWithRedirect,
  PARTIAL_CONTENT,
  rangeHeader,
} from './http.js';
import type { MediaResource, ResourceOwner } from './media-resource.js';
import type { Redirect } from './redirect.js';
import { SILENCE_MS } from './retry.js';
import type { Source } from './source.js';

/** After this many requests the `MediaResource` takes over, as it has a cache and grows its requests. */
const MOST_REQUESTS = 8;

interface Range {
  readonly start: number;
  readonly end: number;
  readonly bytes: Promise<Uint8Array>;
}

/**
 * Reads a file's header with a few range requests, so that natively played files need not load `MediaResource`. After
 * any failure or unusual response it opens the resource, and reads through that from then on.
 */
export class HeaderReader implements ByteSource {
  readonly seekable = true;
  readonly source: Source;
  readonly owner: ResourceOwner;
  resource?: MediaResource;
  readonly #openResource: () => Promise<MediaResource>;
  #ranges: Range[] = [];
  #size?: number;
  /** Kept unread, so that the resource can adopt it and need not repeat the request. */
  #firstResponse?: Response;

  /** Pass `resource` if one is open already. If one opens later, call `handOver`. */
  constructor(
    source: Source,
    owner: ResourceOwner,
    openResource: () => Promise<MediaResource>,
    resource?: MediaResource,
  ) {
    this.source = source;
    this.owner = owner;
    this.#openResource = openResource;
    this.resource = resource;
  }

  get size(): number {
    return this.resource?.size ?? this.#size ?? Infinity;
  }

  /** Opens the resource if the first response did not state the size. */
  async getSize(): Promise<number | undefined> {
    return this.#size ?? (await this.#openResource()).getSize(this.owner.signal);
  }

  async readAt(position: number, length: number): Promise<Uint8Array> {
    const { source, owner } = this;
    const mayRequest = !this.resource && source.url.startsWith('http') && !source.hasHeaders();
    const bytes = mayRequest && (await this.#read(position, position + length).catch(() => undefined));
    owner.signal.throwIfAborted();
    return (!this.resource && bytes) || (await this.#openResource()).read(position, position + length, owner.signal);
  }

  async handOver(resource: MediaResource): Promise<void> {
    const response = this.#firstResponse;
    this.resource = resource;
    this.#ranges = [];
    this.#firstResponse = undefined;
    if (response) await resource.adopt(response);
  }

  async #read(start: number, end: number): Promise<Uint8Array> {
    if (start >= Math.min(end, this.size)) return NO_BYTES;
    const range = this.#ranges.find((held) => held.start <= start && start < held.end) ?? this.#request(start, end);
    const bytes = (await range.bytes).subarray(start - range.start, end - range.start);
    return range.end < end ? joinBytes([bytes, await this.#read(range.end, end)]) : bytes;
  }

  #request(start: number, wanted: number): Range {
    if (this.resource || this.#ranges.length >= MOST_REQUESTS) throw new Error('The resource reads the rest.');
    const end = start ? Math.min(Math.max(wanted, start + LEAST_REQUEST_BYTES), this.size) : FIRST_REQUEST_BYTES;
    const silence = new AbortController();
    const timer = setTimeout(() => silence.abort(), SILENCE_MS);
    const range = { start, end, bytes: this.#fetch(start, end, silence.signal).finally(() => clearTimeout(timer)) };
    this.#ranges.push(range);
    return range;
  }

  async #fetch(start: number, end: number, silence: AbortSignal): Promise<Uint8Array> {
    const { signal } = this.owner;
    const init = { headers: { Range: rangeHeader(start, end) }, signal: anySignal([signal, silence]) };
    let response = await this.#fetchFollowingRedirect(init);
    const extent = extentOf(response, start);
    const isRange = response.status === PARTIAL_CONTENT && extent.start === start;
    if (!start && !this.resource) {
      this.#firstResponse = response;
      if (!isRange) throw new Error('The server ignores Range.');
      this.#size = extent.size;
      response = response.clone();
    }
    if (!isRange || extent.size !== this.#size) {
      void response.body?.cancel();
      throw new Error('The answer is not a part of the same file.');
    }
    const bytes = new Uint8Array(await response.arrayBuffer());
    if (start + bytes.length !== Math.min(end, this.size)) throw new Error('The server has sent another range.');
    return bytes;
  }

  /** The code that reuses a redirect's final URL loads only once a response has come from another URL. */
  async #fetchFollowingRedirect(init: RequestInit): Promise<Response> {
    const { source, owner } = this;
    const loadRedirect = async (): Promise<Redirect> =>
      (await import('./redirect.js')).redirectOf(source, owner.backoff);
    if (loadsWithRedirect.has(owner.backoff)) return (await loadRedirect()).fetch(init, refuseUnlessOk);
    const response = await source.fetch(init);
    await refuseUnlessOk(response);
    if (response.url !== source.url) (await loadRedirect()).noteSuccess(response);
    return response;
  }
}

async function refuseUnlessOk(response: Response): Promise<void> {
  if (response.ok) return;
  await response.body?.cancel();
  throw new Error(`HTTP ${response.status}`);
}
