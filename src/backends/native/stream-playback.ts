import { VideoPlayback } from '../../playback/video-playback.js';

/** A `MediaStream`. It has no past to seek in, so a rewind restarts the count of time. */
export class StreamPlayback extends VideoPlayback {
  override setRate = undefined;
  #origin = 0;

  override get currentTime(): number {
    return super.currentTime - this.#origin;
  }

  open(): Promise<this> {
    if (!this.context.source.stream!.active) throw new Error('The stream has no live track.');
    this.picture.srcObject = this.context.source.stream!;
    // A call may send no picture for any length of time, which is no stall.
    const alive = setInterval(() => this.context.report.changed('buffered'), 10_000);
    return this.ready().finally(() => clearInterval(alive));
  }

  override seek(): Promise<void> {
    this.#origin = super.currentTime;
    return Promise.resolve();
  }
}
