import type { SeekMode } from '../../controls/controllable.js';
import type { LoadOptions, SourceInput } from '../../io/source.js';
import { MEDIACTRLPLAYERCONTROLS_DEFAULT } from '../../player/constants.js';
import type { MediaState } from '../../player/events.js';
import { PLAYER, VideoMembers } from './video-members.js';
import { applyCreateOptions, seekTargetOf, showControlGroups, toMilliseconds, type CreateOptions } from './wx.js';

/** The members of `wxMediaCtrl`, in milliseconds. */
export abstract class WxMembers extends VideoMembers {
  abstract load(source?: SourceInput, options?: LoadOptions): Promise<boolean>;

  /** The same as `load(uri)`. */
  loadURI(uri: string | URL): Promise<boolean> {
    return this.load(uri);
  }

  /** The same as `load(uri, { proxy })`. */
  loadURIWithProxy(uri: string | URL, proxy: string): Promise<boolean> {
    return this.load(uri, { proxy });
  }

  /** wx's two-step construction. Resolves as `load` does, or true where there is no `src`. */
  async create(options: CreateOptions = {}): Promise<boolean> {
    applyCreateOptions(this, options);
    return !options.src || this.load(options.src);
  }

  /** `stopped`, `paused` or `playing`. */
  get state(): MediaState {
    return this[PLAYER].state;
  }

  /** The name of the backend in use. */
  get activeBackend(): string | null {
    return this[PLAYER].media?.turn.backend.name ?? null;
  }

  /** Pauses. While stopped, it stays stopped. False with nothing loaded. */
  pause(): boolean {
    return this[PLAYER].transport.pause();
  }

  /** Stops and rewinds. False with nothing loaded. */
  stop(): boolean {
    this[PLAYER].startTime.restore();
    return this[PLAYER].transport.stop();
  }

  /** Moves to `where` ms from the start, from the current position, or back from the end. Returns the target, or -1. */
  seek(where: number, mode: SeekMode = 'start'): number {
    const { media, moves, startTime, transport } = this[PLAYER];
    const time = seekTargetOf(this, where, mode) / 1000;
    // A handler may redirect a seek that was made during the load.
    if (!media && moves.isAskingPage && isFinite(time)) startTime.seekEarly(time);
    return toMilliseconds(transport.seek(time));
  }

  /** Pauses and steps by `frames`. Resolves true when that frame shows. Calls made without waiting add up. */
  async step(frames: number = 1): Promise<boolean> {
    return Number.isInteger(frames) && this[PLAYER].transport.step({ by: frames });
  }

  /** The position in ms, or -1. */
  tell(): number {
    return toMilliseconds(this[PLAYER].media?.playhead.time);
  }

  /** The length in ms: `Infinity` for live media, 0 for a still image, -1 with nothing loaded. */
  length(): number {
    return toMilliseconds(this[PLAYER].opened?.playback.duration);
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

  /** Sets the volume. Returns false, with no change, outside 0 to 1. */
  setVolume(volume: number): boolean {
    return this[PLAYER].output.setVolume(volume);
  }

  /** The rate, where 1 is normal speed. */
  getPlaybackRate(): number {
    return this.playbackRate;
  }

  /** Sets the rate. Returns false, with no change, outside 1/16 to 16 or if the backend's rate is fixed. */
  setPlaybackRate(rate: number): boolean {
    return this[PLAYER].output.setRate(rate);
  }

  /** The bytes downloaded, or -1 if unknown. */
  getDownloadProgress(): number {
    return this[PLAYER].media?.playback.download?.loaded ?? -1;
  }

  /** The size of the file in bytes, or -1 if unknown. */
  getDownloadTotal(): number {
    return this[PLAYER].media?.playback.download?.total ?? -1;
  }

  /** Shows the groups of the bar that the `MEDIACTRLPLAYERCONTROLS_*` flags name. False for any other value. */
  showPlayerControls(flags: number = MEDIACTRLPLAYERCONTROLS_DEFAULT): boolean {
    return showControlGroups(this, flags);
  }
}
