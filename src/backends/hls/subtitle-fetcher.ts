import { SubtitleStreamController } from 'hls.js';

/** As often as the engine itself looks whether a segment of subtitles is due. */
const TICK_MS = 500;

/**
 * hls.js 1.7 stops this controller's timer when subtitles go off, and does not start it again for a track whose playlist
 * has yet to load. That track would end with the first buffer, or never begin. Here each tick makes sure of the next.
 */
export class SubtitleFetcher extends SubtitleStreamController {
  override doTick(): void {
    if (this.state !== 'STOPPED') this.setInterval(TICK_MS);
    super.doTick();
  }
}
