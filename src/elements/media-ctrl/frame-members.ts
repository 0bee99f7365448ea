import type { Access } from '../../io/access.js';
import type { Media } from '../../player/attempt.js';
import type { FrameInfo } from '../../player/frames.js';
import { noteMoment } from '../../player/moment.js';
import { messageOf } from '../../util/errors.js';
import type * as FrameQueries from './frame-queries.js';
import { PLAYER } from './video-members.js';
import { WxMembers } from './wx-members.js';

/** The members for single frames. The code behind them loads at first use. */
export abstract class FrameMembers extends WxMembers {
  /** @internal */
  abstract readonly _access: Access;

  /** The frame on screen, as PNG unless `type` says otherwise. Null if there is no video or it may not be read. */
  snapshot(type?: string): Promise<Blob | null> {
    return this.#askAboutFrames(({ snapshot }, media) => snapshot(this[PLAYER], media, type));
  }

  /** The number, time, rate and timecode of the frame on screen. Null if there is no video. */
  getFrame(): Promise<FrameInfo | null> {
    const { media } = this[PLAYER];
    const moment = media && noteMoment(media);
    return this.#askAboutFrames(({ getFrame }, media) => getFrame(this, this[PLAYER], media, moment!)).finally(() =>
      moment?.picture?.close(),
    );
  }

  /** @internal */
  _frameAt(time: number): Promise<FrameInfo | null> {
    return this.#askAboutFrames(({ frameAt }, media) => frameAt(this, media, time));
  }

  /** @internal */
  _markFrame(side: 'in' | 'out'): void {
    const frame = this.getFrame();
    void this.#askAboutFrames(({ markFrame }, media) => markFrame(this, media, side, frame));
  }

  /** Like `step()`, to a frame number or timecode. Resolves false, without moving, if there is no such frame. */
  async seekFrame(numberOrTimecode: number | string): Promise<boolean> {
    const isValid = typeof numberOrTimecode === 'string' || Number.isInteger(numberOrTimecode);
    return isValid && this[PLAYER].transport.step({ to: numberOrTimecode, startTimecode: this.startTimecode });
  }

  /** A frame at or shortly before `ms`, or with `exact` the frame at `ms`, or null. Playback is not affected. */
  thumbnail(ms: number, width: number = 160, options?: { exact?: boolean }): Promise<ImageBitmap | null> {
    return this.#askAboutFrames(({ thumbnail }, media) =>
      thumbnail(this, this[PLAYER], media, { ...options, ms, width }),
    );
  }

  /** @internal */
  _glimpse(): void {
    void this.#askAboutFrames(({ glimpse }, media) => glimpse(this, media));
  }

  /** @internal */
  get _isStepping(): boolean {
    return !!this[PLAYER].media?.playhead.isStepping;
  }

  async #askAboutFrames<Answer>(
    ask: (queries: typeof FrameQueries, media: Media) => Promise<Answer | null>,
  ): Promise<Answer | null> {
    const { media } = this[PLAYER];
    try {
      return media ? await ask(await import('./frame-queries.js'), media) : null;
    } catch (error) {
      if (!media?.signal.aborted) this[PLAYER].warn('not-readable', messageOf(error));
      return null;
    }
  }
}
