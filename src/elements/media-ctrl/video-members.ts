import type { Player } from '../../player/player.js';
import type { MediaCtrlError } from '../../util/errors.js';
import { addCounts } from '../../util/frame-counts.js';
import { listRanges, rangeUpTo, toTimeRanges } from '../../util/time-ranges.js';
import { MediaAttributes } from './attributes.js';
import { isUnset, toNumber } from './reflections.js';

/** The key of the element's `Player`. A symbol, so that no member of a subclass can collide with it. */
export const PLAYER = Symbol('player');

/** The members of `HTMLMediaElement`, in seconds, so that code made for `<video>` drives every backend. */
export abstract class VideoMembers extends MediaAttributes {
  /** @internal */
  protected abstract readonly [PLAYER]: Player;
  #isSettingDefaultMuted = false;

  /** The position in seconds. If set while loading, it is applied once loaded. It keeps its value after an error. */
  get currentTime(): number {
    return this[PLAYER].time;
  }

  set currentTime(value: number) {
    const { media, transport, startTime } = this[PLAYER];
    const time = toNumber(value);
    if (!isFinite(time)) return;
    if (media) transport.seek(time);
    else startTime.seekEarly(time);
  }

  /** The length in seconds: `NaN` with nothing loaded, `Infinity` for live media. */
  get duration(): number {
    return this[PLAYER].opened?.playback.duration ?? NaN;
  }

  /** False while playing, and while a `play()` waits for the load. */
  get paused(): boolean {
    return this[PLAYER].paused;
  }

  /** True from finishing until the next play or seek. */
  get ended(): boolean {
    return this[PLAYER].moves.progress === 'finished';
  }

  /** True until the frame of the newest seek shows. */
  get seeking(): boolean {
    return !!this[PLAYER].media?.playhead.seeking;
  }

  /** From 0 to 1, and 1 when unset. Any other value changes nothing. */
  get volume(): number {
    return this[PLAYER].output.volume;
  }

  set volume(volume: number) {
    this[PLAYER].output.setVolume(isUnset(volume) ? 1 : toNumber(volume));
  }

  /**
   * Mutes the audio. The attribute sets it, also when changed later.
   * @attr muted
   */
  get muted(): boolean {
    return this[PLAYER].output.muted;
  }

  set muted(muted: boolean) {
    this[PLAYER].output.setVolume(this.volume, !!muted);
  }

  /** Whether there is a `muted` attribute. As on `<video>`, setting this does not change `muted`. */
  get defaultMuted(): boolean {
    return this.hasAttribute('muted');
  }

  set defaultMuted(muted: boolean) {
    this.#isSettingDefaultMuted = true;
    this.toggleAttribute('muted', !!muted);
    this.#isSettingDefaultMuted = false;
  }

  /** From 1/16 to 16, and 1 when unset. Any other value changes nothing. */
  get playbackRate(): number {
    return this[PLAYER].output.rate;
  }

  set playbackRate(rate: number) {
    this[PLAYER].output.setRate(isUnset(rate) ? 1 : toNumber(rate));
  }

  /** Once it is set, the rate at which each load begins. Until then, `playbackRate` lasts across loads. */
  get defaultPlaybackRate(): number {
    return this[PLAYER].output.defaultRate ?? 1;
  }

  set defaultPlaybackRate(rate: number) {
    this[PLAYER].output.setDefaultRate(isUnset(rate) ? undefined : toNumber(rate));
  }

  /** The ranges that playback has passed through. */
  get played(): TimeRanges {
    return this[PLAYER].played;
  }

  /** The buffered ranges. */
  get buffered(): TimeRanges {
    return this[PLAYER].media?.playback.buffered ?? rangeUpTo(this.duration);
  }

  /** The ranges that a seek can reach. */
  get seekable(): TimeRanges {
    const { media, moves } = this[PLAYER];
    const { limit } = moves;
    const ranges = listRanges(media?.playhead.seekable ?? rangeUpTo()).filter(({ start }) => start <= limit);
    return toTimeRanges(ranges.map(({ start, end }) => ({ start, end: Math.min(end, limit) })));
  }

  /** 0 with nothing loaded, 2 while playback waits for data, otherwise 4. */
  get readyState(): number {
    if (!this[PLAYER].media) return HTMLMediaElement.HAVE_NOTHING;
    return this[PLAYER].transport.waiting ? HTMLMediaElement.HAVE_CURRENT_DATA : HTMLMediaElement.HAVE_ENOUGH_DATA;
  }

  /** The width of the video as displayed, or 0. */
  get videoWidth(): number {
    return this[PLAYER].media?.playback.width ?? 0;
  }

  /** The height of the video as displayed, or 0. */
  get videoHeight(): number {
    return this[PLAYER].media?.playback.height ?? 0;
  }

  /** The absolute URL of the loaded media, never the proxy's. */
  get currentSrc(): string {
    return this[PLAYER].opened?.source.address ?? '';
  }

  /** Why the newest load or its playback failed. */
  get error(): MediaCtrlError | null {
    return this[PLAYER].error;
  }

  /** As on `<video>`, on every backend with video. The counts restart with each load, but not at `switchSource()`. */
  getVideoPlaybackQuality(): VideoPlaybackQuality {
    return { creationTime: performance.now(), corruptedVideoFrames: 0, ...addCounts(this[PLAYER].load?.frameCounts) };
  }

  /** Enters picture-in-picture. As on `<video>`, it rejects where that is not possible. */
  async requestPictureInPicture(): Promise<PictureInPictureWindow> {
    const request = this[PLAYER].media?.playback.requestPictureInPicture?.();
    if (!request) throw new DOMException('This media has no picture-in-picture.', 'NotSupportedError');
    return request;
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'muted' && !this.#isSettingDefaultMuted) this.muted = value !== null;
  }
}
