import type { HeaderReader } from '../io/header-reader.js';
import type { MediaResource, ResourceOwner } from '../io/media-resource.js';
import type { Source } from '../io/source.js';
import { once } from '../util/once.js';
import type { ProbeResult } from './media-info.js';

/** One source of a load, with the resource and the probe that all backends share. Their code loads at first use. */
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

  /** Fetches the code that a probe needs, beside whatever code will ask for one. The probe tells of a failure. */
  preload(): void {
    void Promise.allSettled([import('./probe.js'), this.resource()]);
  }

  /** The file is probed once, or again after a failure. It rejects if its code does not arrive. */
  async probe(): Promise<ProbeResult> {
    if (!this.probed) await Promise.all([import('./probe.js'), this.resource()]);
    return this.readHeader();
  }

  /** The same probe, for a caller that reads nothing else. It opens the resource only if the server makes it. */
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

  /** Hangs up on what nobody is waiting for. */
  rest(): void {
    this.#resource?.rest();
  }

  /** Waits out an outage, with no regard to what has been read. Gives nothing if the code for that does not arrive. */
  async untilServerAnswers(): Promise<ProbeResult | undefined> {
    // What this reads is no progress of playback.
    const afresh = new MediaFile(this.source, { ...this.#owner, progressed() {} });
    const result = await afresh.probe().catch(() => undefined);
    afresh.close();
    return result;
  }

  close(): void {
    this.#closing.abort();
  }
}
