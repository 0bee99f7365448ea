import type { Media } from '../../player/attempt.js';
import { isTag } from '../../util/dom.js';

/** Tells whether a device could play the media. Looking costs power, so it begins only when a control asks. */
export class RemoteDevices {
  readonly #host: EventTarget;
  #watched?: AbortSignal;
  #isAvailable = false;

  constructor(host: EventTarget) {
    this.#host = host;
  }

  areAtHand({ playback: { picture }, signal }: Media): boolean {
    if (signal !== this.#watched) {
      this.#watched = signal;
      this.#isAvailable = false;
      // Firefox has no `remote`.
      if (isTag(picture, 'video') && picture.remote) void Promise.allSettled([this.#watch(picture.remote, signal)]);
    }
    return this.#isAvailable && !signal.aborted;
  }

  async #watch(remote: RemotePlayback, signal: AbortSignal): Promise<void> {
    (await import('./watch-remote.js')).watchRemote(remote, signal, (isAvailable) => {
      this.#isAvailable = isAvailable;
      this.#host.dispatchEvent(new Event('choiceschange'));
    });
  }
}
