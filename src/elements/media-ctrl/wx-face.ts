import { parseControlTokens } from '../../controls/control-tokens.js';
import type { SeekMode } from '../../controls/controllable.js';
import type { Access } from '../../io/access.js';
import type { Media } from '../../player/attempt.js';
import type { ChoiceKind, Choices } from '../../player/backend.js';
import {
  MEDIACTRLPLAYERCONTROLS_DEFAULT,
  MEDIACTRLPLAYERCONTROLS_NONE,
  MEDIACTRLPLAYERCONTROLS_STEP,
  MEDIACTRLPLAYERCONTROLS_VOLUME,
} from '../../player/constants.js';
import { messageOf } from '../../util/errors.js';
import type { MediaState } from '../../player/events.js';
import type { FrameInfo } from '../../player/frames.js';
import type * as FrameQueries from './frame-queries.js';
import { MediaCtrlWebFace } from './web-face.js';

/** The token of the `controls` attribute for each of wx's flags. */
const CONTROL_TOKENS: Partial<Record<number, string>> = {
  [MEDIACTRLPLAYERCONTROLS_NONE]: 'none',
  [MEDIACTRLPLAYERCONTROLS_STEP]: 'step',
  [MEDIACTRLPLAYERCONTROLS_VOLUME]: 'volume',
  [MEDIACTRLPLAYERCONTROLS_DEFAULT]: '',
};

const toMilliseconds = (seconds?: number): number => (seconds === undefined ? -1 : Math.round(seconds * 1000));

/** The members of `wxMediaCtrl` that command and query the player, in milliseconds. */
export abstract class MediaCtrlWxFace extends MediaCtrlWebFace {
  /** @internal */
  abstract readonly _access: Access;

  /** `stopped`, `paused` or `playing`. */
  get state(): MediaState {
    return this._player.state;
  }

  /** The name of the backend in use. */
  get activeBackend(): string | null {
    return this._player.media?.backend ?? null;
  }

  /** Pauses. While stopped, it stays stopped. False with nothing loaded. */
  pause(): boolean {
    return this._player.pause();
  }

  /** Stops and rewinds. False with nothing loaded. */
  stop(): boolean {
    return this._player.stop();
  }

  /** Moves to `where` ms from the start, from the current position, or back from the end. Returns the target, or -1. */
  seek(where: number, mode: SeekMode = 'start'): number {
    if (typeof where !== 'number') return -1;
    const target = { start: where, current: this.tell() + where, end: this.length() - where }[mode];
    return toMilliseconds(this._player.seek(target / 1000));
  }

  /** Pauses, and resolves true when the frame that many frames away shows. Calls made without waiting add up. */
  step(frames: number = 1): Promise<boolean> {
    return this._player.step(frames);
  }

  /** The position in ms, or -1. */
  tell(): number {
    return toMilliseconds(this._player.media?.playhead.time);
  }

  /** The length in ms: `Infinity` for live media, 0 for a still image, -1 with nothing loaded. */
  length(): number {
    return toMilliseconds(this._player.media?.playback.duration);
  }

  /** The same as `state`. */
  getState(): MediaState {
    return this.state;
  }

  /** Whether the state is `playing`. */
  isPlaying(): boolean {
    return this.state === 'playing';
  }

  /** Whether the state is `paused`. */
  isPaused(): boolean {
    return this.state === 'paused';
  }

  /** Whether the state is `stopped`. */
  isStopped(): boolean {
    return this.state === 'stopped';
  }

  /** The volume, from 0 to 1. */
  getVolume(): number {
    return this.volume;
  }

  /** False, with no change, outside 0 to 1. */
  setVolume(volume: number): boolean {
    return this._player.output.setVolume(volume);
  }

  /** The rate, where 1 is normal speed. */
  getPlaybackRate(): number {
    return this.playbackRate;
  }

  /** False, with no change, outside 1/16 to 16 or where the backend cannot. */
  setPlaybackRate(rate: number): boolean {
    return this._player.output.setRate(rate);
  }

  /** The bytes that have arrived, or -1 where the browser does not tell. */
  getDownloadProgress(): number {
    return this._player.media?.playback.download?.loaded ?? -1;
  }

  /** The size of the file in bytes, or -1 where the browser does not tell. */
  getDownloadTotal(): number {
    return this._player.media?.playback.download?.total ?? -1;
  }

  /** The qualities or audio tracks that the media offers, if it offers any. */
  getChoices(kind: ChoiceKind): Choices | null {
    return this._player.media?.playback.choices?.[kind] ?? null;
  }

  /** Shows the groups of the bar that the `MEDIACTRLPLAYERCONTROLS_*` flags name. False for any other value. */
  showPlayerControls(flags: number = MEDIACTRLPLAYERCONTROLS_DEFAULT): boolean {
    const groups = CONTROL_TOKENS[flags];
    if (groups === undefined) return false;
    const { overlay } = parseControlTokens(this.getAttribute('controls'));
    if (overlay) this.controls = `${groups} overlay`.trim();
    else this.controls = flags === MEDIACTRLPLAYERCONTROLS_NONE ? false : groups;
    return true;
  }

  /** The frame on screen, as PNG unless `type` says otherwise. Null where there is no picture or it may not be read. */
  snapshot(type?: string): Promise<Blob | null> {
    return this.#askAboutFrames(({ snapshot }, media) => snapshot(this._player, media, type));
  }

  /** The number, time, rate and timecode of the frame on screen. Null where there is no picture. */
  getFrame(): Promise<FrameInfo | null> {
    return this.#askAboutFrames(({ getFrame }, media) => getFrame(this._player, media));
  }

  /** As `step()`, to the frame with that number or timecode. False, with no move, where there is none. */
  seekFrame(numberOrTimecode: number | string): Promise<boolean> {
    return this._player.stepTo(numberOrTimecode);
  }

  /** A frame at or shortly before `ms`, as the timeline previews it, or null. Playback is not disturbed. */
  thumbnail(ms: number, width: number = 160): Promise<ImageBitmap | null> {
    return this.#askAboutFrames(({ thumbnail }, media) => thumbnail(this, this._player, media, { ms, width }));
  }

  /** @internal */
  _glimpse(): void {
    void this.#askAboutFrames(({ glimpse }, media) => glimpse(this, media));
  }

  /** @internal */
  get _isStepping(): boolean {
    return !!this._player.media?.playhead.isStepping;
  }

  async #askAboutFrames<Answer>(
    ask: (queries: typeof FrameQueries, media: Media) => Promise<Answer | null>,
  ): Promise<Answer | null> {
    const { media } = this._player;
    try {
      return media ? await ask(await import('./frame-queries.js'), media) : null;
    } catch (error) {
      if (!media?.signal.aborted) this._player.warn('not-readable', messageOf(error));
      return null;
    }
  }
}
