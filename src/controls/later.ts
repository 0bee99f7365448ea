import { messageOf } from '../player/errors.js';
import { MediaWarningEvent } from '../player/events.js';
import type { Binding } from './binding.js';

/** A part of the controls whose code loads at first use. Playback does not depend on it, so a failure is a warning. */
export class Later<Part> {
  /** Absent until it has been asked for and has come. */
  part?: Part;
  readonly #binding: Binding;
  readonly #make: () => Promise<Part>;
  #making?: Promise<Part | undefined>;

  constructor(binding: Binding, make: () => Promise<Part>) {
    this.#binding = binding;
    this.#make = make;
  }

  /** For an event: after a failure, the next call tries again. */
  async load(): Promise<Part | undefined> {
    this.#making ??= this.#fetch();
    if (!(await this.#making)) this.#making = undefined;
    return this.part;
  }

  /** For a template: the host is redrawn when the part has come. It tries once, as updates are many. */
  want(): Part | undefined {
    this.#making ??= this.#fetch();
    return this.part;
  }

  async #fetch(): Promise<Part | undefined> {
    try {
      this.part = await this.#make();
      this.#binding.host.requestUpdate();
    } catch (error) {
      this.#binding.media?.dispatchEvent(new MediaWarningEvent('not-readable', messageOf(error)));
    }
    return this.part;
  }
}
