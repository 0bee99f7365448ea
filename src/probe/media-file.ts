import type { HeaderReader } from '../io/header-reader.js';
import type { MediaResource, ResourceOwner } from '../io/media-resource.js';
import type { Source } from '../io/source.js';
import { once } from '../util/once.js';
import type { ProbeResult } from './media-info.js';

/** A source with the resource and probe result that all backends share. The code for both loads on demand. */
export class MediaFile {
  readonly source: Source;
  /** What the last probe found, unless it failed. */
  probed?: ProbeResult;
  readonly resource = once(async () => {
    const { MediaResource } = await import('../io/media-resource.js');
    this.#resource = new MediaResource(this.source, this.#owner);
    await this.#reader?.handOver(this.#resource);
    return this.#resource;
  });
  readonly #owner: ResourceOwner;
  readonly #closing = new AbortController();
  #resource?: MediaResource;
  #reader?: HeaderReader;
  #probing?: Promise<ProbeResult>;

  constructor(source: Source, owner: ResourceOwner) {
    const { signal } = this.#closing;
    this.source = source;
    this.#owner = { ...owner, signal };
    owner.signal.addEventListener('abort', () => this.close(), { signal });
  }

  /** Starts loading the probe's and the resource's code early. A later `probe()` reports any failure. */
  preload(): void {
    void Promise.allSettled([import('./probe.js'), this.resource()]);
  }

  /** Probes once, or again after a failure, and opens the resource. Rejects if the code fails to load. */
  async probe(): Promise<ProbeResult> {
    if (!this.probed) await Promise.all([import('./probe.js'), this.resource()]);
    return this.readHeader();
  }

  /** As `probe`, for a caller that reads nothing else: opens the resource only if plain range requests will not do. */
  async readHeader(): Promise<ProbeResult> {
    if (this.probed) return this.probed;
    this.#probing ??= import('./probe.js')
      .then(({ probe, HeaderReader }) => {
        this.#reader ??= new HeaderReader(this.source, this.#owner, this.resource, this.#resource);
        return probe(this.#reader);
      })
      .finally(() => {
        this.#probing = undefined;
      });
    const result = await this.#probing;
    if (result.status !== 'failed') this.probed = result;
    return result;
  }

  /** Aborts the downloads that no read is waiting for. */
  rest(): void {
    this.#resource?.rest();
  }

  /** Probes again with an empty cache, which waits out an outage. Undefined if the probe's code fails to load. */
  async untilServerAnswers(): Promise<ProbeResult | undefined> {
    // These bytes must not count as progress of playback.
    const afresh = new MediaFile(this.source, { ...this.#owner, progressed() {} });
    const result = await afresh.probe().catch(() => undefined);
    afresh.close();
    return result;
  }

  close(): void {
    this.#closing.abort();
  }
}
