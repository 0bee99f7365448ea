import { messageOf } from '../util/errors.js';
import { MediaWarningEvent } from '../player/events.js';
import type { Binding } from './binding.js';

const RETRY_MS = 10_000;

/** A part of the controls whose code loads at first use. Playback does not depend on it, so a failure is a warning. */
export class Lazy<Part> {
  /** Undefined until it has loaded. */
  part?: Part;
  readonly #binding: Binding;
  readonly #make: () => Promise<Part>;
  #retryAt = 0;
  #making?: Promise<Part | undefined>;

  constructor(binding: Binding, make: () => Promise<Part>) {
    this.#binding = binding;
    this.#make = make;
  }

  /** For an event: after a failure, the next call tries again. */
  load(): Promise<Part | undefined> {
    this.#making ??= this.#fetch();
    return this.#making;
  }

  /** Calls `run` at once if the part has loaded, and otherwise when it has. */
  use(run: (part: Part) => unknown): void {
    if (this.part) run(this.part);
    else void this.load().then((part) => part && run(part));
  }

  /** For a template: starts the load, and redraws the host after it. Waits 10 s before retrying a failure. */
  want(): Part | undefined {
    if (!this.#making && performance.now() > this.#retryAt) void this.load();
    return this.part;
  }

  async #fetch(): Promise<Part | undefined> {
    try {
      this.part = await this.#make();
      this.#binding.host.requestUpdate();
    } catch (error) {
      this.#making = undefined;
      this.#retryAt = performance.now() + RETRY_MS;
      this.#binding.media?.dispatchEvent(new MediaWarningEvent('not-readable', messageOf(error)));
    }
    return this.part;
  }
}
