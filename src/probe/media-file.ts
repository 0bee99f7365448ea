import type { MediaResource, ResourceOwner } from '../io/media-resource.js';
import type { Source } from '../io/source.js';
import { once } from '../util/once.js';
import type { ProbeResult } from './media-info.js';

/** One source of a load, with the resource and the probe that all backends share. Their code loads at first use. */
export class MediaFile {
  readonly source: Source;
  /** What the last probe found, unless it failed. */
  probed?: ProbeResult;
  readonly resource: () => Promise<MediaResource>;
  readonly #owner: ResourceOwner;
  readonly #closing = new AbortController();
  #probing?: Promise<ProbeResult>;

  constructor(source: Source, owner: ResourceOwner) {
    const { signal } = this.#closing;
    this.source = source;
    this.#owner = owner;
    owner.signal.addEventListener('abort', () => this.close(), { signal });
    this.resource = once(
      async () => new (await import('../io/media-resource.js')).MediaResource(source, { ...owner, signal }),
    );
  }

  /** Fetches the code that a probe needs, beside whatever code will ask for one. The probe tells of a failure. */
  preload(): void {
    void Promise.allSettled([import('./probe.js'), import('../io/media-resource.js')]);
  }

  /** The file is probed once, or again after a failure. It rejects if its code does not arrive. */
  async probe(): Promise<ProbeResult> {
    if (this.probed) return this.probed;
    this.#probing ??= Promise.all([import('./probe.js'), this.resource()])
      .then(([{ probe }, resource]) => probe(resource, this.source))
      .finally(() => {
        this.#probing = undefined;
      });
    const result = await this.#probing;
    if (result.status !== 'failed') this.probed = result;
    return result;
  }

  /** Waits out an outage, with no regard to what has been read. Gives nothing if the code for that does not arrive. */
  async untilServerAnswers(): Promise<ProbeResult | undefined> {
    // What this reads is no progress of playback.
    const afresh = new MediaFile(this.source, { ...this.#owner, signal: this.#closing.signal, progressed() {} });
    const result = await afresh.probe().catch(() => undefined);
    afresh.close();
    return result;
  }

  close(): void {
    this.#closing.abort();
  }
}
