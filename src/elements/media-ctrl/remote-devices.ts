import type { Media } from '../../player/attempt.js';
import { isTag } from '../../util/dom.js';

/** Ignores the rejection: the browser cannot monitor devices, or this media rules them out. */
function leaveUnwatched(): void {}

/** Whether a remote playback device is available. Monitoring costs power, so this loads only when a control asks. */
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
      if (isTag(picture, 'video') && picture.remote && !signal.aborted) this.#watch(picture.remote, signal);
    }
    return this.#isAvailable && !signal.aborted;
  }

  #watch(remote: RemotePlayback, signal: AbortSignal): void {
    const tell = (): boolean => this.#host.dispatchEvent(new Event('choiceschange'));
    const watching = remote.watchAvailability((isAvailable) => {
      if (signal.aborted || isAvailable === this.#isAvailable) return;
      this.#isAvailable = isAvailable;
      tell();
    });
    watching.catch(leaveUnwatched);
    for (const type of ['connect', 'disconnect']) remote.addEventListener(type, tell, { signal });
    signal.addEventListener('abort', () => {
      watching.then((id) => remote.cancelWatchAvailability(id)).catch(leaveUnwatched);
    });
  }
}
