import { VideoPlayback } from '../../video/video-playback.js';

const SIGN_OF_LIFE_MS = 10_000;

/** A `MediaStream`. It has no past to seek in, so a rewind restarts the count of time. */
export class StreamPlayback extends VideoPlayback {
  override setRate = undefined;
  #origin = 0;

  override get currentTime(): number {
    return super.currentTime - this.#origin;
  }

  open(stream: MediaStream): Promise<this> {
    if (!stream.active) throw new Error('The stream has no live track.');
    this.picture.srcObject = stream;
    // A call may send no video for any length of time, which is no stall.
    const alive = setInterval(() => this.context.report.changed('buffered'), SIGN_OF_LIFE_MS);
    return this.ready().finally(() => clearInterval(alive));
  }

  override seek(): Promise<void> {
    this.#origin = super.currentTime;
    return Promise.resolve();
  }
}
