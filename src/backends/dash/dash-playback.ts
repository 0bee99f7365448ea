import { tellsFrameTimeAfterSeek } from '../../frames/quirks.js';
import { AdaptivePlayback } from '../../video/adaptive/adaptive-playback.js';

/** A frame that begins this long after the position is not the one that was sought. */
const OVERSHOOT_SECONDS = 0.02;

/**
 * Shaka clears its buffer for a seek only after the append that is under way. Chromium may have begun to decode that by
 * then, and goes on at the next key frame. A second seek finds the buffer filled again.
 */
export class DashPlayback extends AdaptivePlayback {
  #latestSeek?: symbol;

  override async seek(time: number): Promise<void> {
    const thisSeek = Symbol();
    this.#latestSeek = thisSeek;
    await super.seek(time);
    const { landed } = this;
    if (this.#latestSeek !== thisSeek || landed?.frame === undefined || !tellsFrameTimeAfterSeek()) return;
    const hasOvershot = landed.frame > Math.max(landed.time, this.firstFrame ?? 0) + OVERSHOOT_SECONDS;
    if (hasOvershot) await super.seek(landed.time);
  }
}
