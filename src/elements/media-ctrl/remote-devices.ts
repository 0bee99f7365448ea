import type { Media } from '../../player/attempt.js';

/** Either the browser cannot look for devices by itself, or this media rules them out. */
function leaveUnwatched(): void {}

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
      if (picture instanceof HTMLVideoElement && picture.remote) this.#watch(picture.remote, signal);
    }
    return this.#isAvailable && !signal.aborted;
  }

  #watch(remote: RemotePlayback, signal: AbortSignal): void {
    const changed = (): void => void this.#host.dispatchEvent(new Event('choiceschange'));
    const watching = remote.watchAvailability((isAvailable) => {
      if (signal.aborted || isAvailable === this.#isAvailable) return;
      this.#isAvailable = isAvailable;
      changed();
    });
    watching.catch(leaveUnwatched);
    for (const type of ['connect', 'disconnect']) remote.addEventListener(type, changed, { signal });
    signal.addEventListener('abort', () => {
      watching.then((id) => remote.cancelWatchAvailability(id)).catch(leaveUnwatched);
    });
  }
}
