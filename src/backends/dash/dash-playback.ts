import { AdaptivePlayback } from '../../playback/adaptive/adaptive-playback.js';
import { tellsTimestamps } from '../../playback/frames/shown-frame.js';

/** A frame that begins this long after the position is not the one that was sought. */
const OVERSHOOT_SECONDS = 0.02;

/**
 * Shaka clears its buffer for a seek only after the append that is under way. Chromium may have begun to decode that by
 * then, and goes on at the next key frame. A second seek finds the buffer filled again.
 */
export class DashPlayback extends AdaptivePlayback {
  #seeks = 0;

  override async seek(time: number): Promise<void> {
    const mine = ++this.#seeks;
    await super.seek(time);
    const { frame = 0, time: reached } = this.landed!;
    const overshot = frame > Math.max(reached, this.firstFrame ?? 0) + OVERSHOOT_SECONDS;
    if (overshot && mine === this.#seeks && tellsTimestamps(this.picture)) await super.seek(reached);
  }
}
