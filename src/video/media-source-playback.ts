import type { BackendContext } from '../player/backend.js';
import { listRanges } from '../util/time-ranges.js';
import { seeksMediaSourceErratically } from './quirks.js';
import { SOUGHT_FRAME_TIMEOUT_MS, VideoPlayback } from './video-playback.js';

/** A frame whose time is further than this from the position is one from before the seek. */
const STRAY_SECONDS = 0.05;
/** A seek to the very end in mid-play may start over or crash the page, so this much of the end is played. */
const RUN_IN_SECONDS = 0.1;
/** Engines move the position by less than this to get a stalled element going. */
const NUDGE_SECONDS = 0.5;

/** A `<video>` on Media Source Extensions, with the care that it needs where seeks are erratic. */
export class MediaSourcePlayback extends VideoPlayback {
  #isToldToPlay = false;
  #openSeeks = 0;
  /** The position before the seek that is under way. */
  #lastTime = 0;

  constructor(context: BackendContext) {
    super(context);
    // Sought back from the end, the element starts and pauses by itself. The player must not take that for the viewer.
    const overrule = (event: Event): void => {
      if (!this.#openSeeks) return;
      event.stopImmediatePropagation();
      if (!this.#isToldToPlay) this.pause();
    };
    for (const type of ['play', 'pause']) {
      this.picture.addEventListener(type, overrule, { capture: true, signal: context.signal });
    }
    const noteTime = (): void => {
      if (!this.picture.seeking) this.#lastTime = this.picture.currentTime;
    };
    this.picture.addEventListener('timeupdate', noteTime, { signal: context.signal });
  }

  get isToldToPlay(): boolean {
    return this.#isToldToPlay;
  }

  override sendTo(time: number): void {
    super.sendTo(time);
    this.#lastTime = time;
  }

  /** An engine's nudge, or its jump over a gap in the media, is part of playback. */
  protected override isOutsideSeek(): boolean {
    const { currentTime, buffered } = this.picture;
    const isNudgeFrom = (time: number): boolean => currentTime >= time && currentTime < time + NUDGE_SECONDS;
    const skipsGap = listRanges(buffered).some(({ start }) => start > this.#lastTime && isNudgeFrom(start));
    return super.isOutsideSeek() && !isNudgeFrom(this.#lastTime) && !skipsGap;
  }

  override play(): void | Promise<void> {
    this.#isToldToPlay = true;
    return super.play();
  }

  override pause(): void {
    this.#isToldToPlay = false;
    super.pause();
  }

  override async seek(time: number): Promise<void> {
    if (!seeksMediaSourceErratically()) return super.seek(time);
    const { paused, duration } = this.picture;
    this.#openSeeks++;
    try {
      await super.seek(paused ? time : Math.min(time, Math.max(0, duration - RUN_IN_SECONDS)));
      // One more frame of playback may show after the seek has begun, and the sought one only after `seeked`.
      const { landed } = this;
      if (landed?.frame !== undefined && Math.abs(landed.frame - landed.time) > STRAY_SECONDS) {
        const shown = this.watchForFrame();
        landed.frame = await shown(SOUGHT_FRAME_TIMEOUT_MS);
      }
    } finally {
      this.#openSeeks--;
    }
  }
}
