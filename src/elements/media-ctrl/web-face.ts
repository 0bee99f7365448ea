import type { MediaCtrlError } from '../../util/errors.js';
import type { Player } from '../../player/player.js';
import { rangeUpTo } from '../../util/time-ranges.js';
import { MediaCtrlAttributes } from './attributes.js';
import { isUnset } from './reflections.js';

/** A template may bind a number as text. */
const toNumber = (value: number | string): number => parseFloat(String(value));

/** The members of `HTMLMediaElement`, in seconds, so that code made for `<video>` drives every backend. */
export abstract class MediaCtrlWebFace extends MediaCtrlAttributes {
  /** @internal */
  protected abstract readonly _player: Player;
  #isSettingDefaultMuted = false;

  /** The position in seconds. Set before the load ends, it is applied when loaded. An error leaves it as it was. */
  get currentTime(): number {
    const { media, earlyTime, failure } = this._player;
    return media?.playhead.time ?? earlyTime ?? failure?.time ?? 0;
  }

  set currentTime(value: number) {
    const time = toNumber(value);
    if (!isFinite(time)) return;
    if (this._player.media) this._player.seek(time);
    else this._player.earlyTime = Math.max(0, time);
  }

  /** The length in seconds: `NaN` with nothing loaded, `Infinity` for live media. */
  get duration(): number {
    return this._player.media?.playback.duration ?? NaN;
  }

  /** False while playing, and while a `play()` waits for the load. */
  get paused(): boolean {
    return this._player.paused;
  }

  /** True from finishing until the next play or seek. */
  get ended(): boolean {
    return this._player.progress === 'finished';
  }

  /** True until the frame of the newest seek shows. */
  get seeking(): boolean {
    return !!this._player.media?.playhead.seeking;
  }

  /** From 0 to 1, and 1 when unset. Any other value changes nothing. */
  get volume(): number {
    return this._player.output.volume;
  }

  set volume(volume: number) {
    this._player.output.setVolume(isUnset(volume) ? 1 : toNumber(volume));
  }

  /**
   * Silences the sound. The attribute sets it, also when changed later.
   * @attr muted
   */
  get muted(): boolean {
    return this._player.output.muted;
  }

  set muted(muted: boolean) {
    this._player.output.setVolume(this.volume, !!muted);
  }

  /** Whether there is a `muted` attribute. As on `<video>`, setting it leaves the sound as it is. */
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
    return this._player.output.rate;
  }

  set playbackRate(rate: number) {
    this._player.output.setRate(isUnset(rate) ? 1 : toNumber(rate));
  }

  /** Once it is set, the rate at which each load begins. Until then, `playbackRate` lasts across loads. */
  get defaultPlaybackRate(): number {
    return this._player.output.defaultRate ?? 1;
  }

  set defaultPlaybackRate(rate: number) {
    this._player.output.setDefaultRate(isUnset(rate) ? undefined : toNumber(rate));
  }

  /** The ranges that playback has passed through. */
  get played(): TimeRanges {
    return this._player.played;
  }

  /** The ranges that have arrived. */
  get buffered(): TimeRanges {
    return this._player.media?.playback.buffered ?? rangeUpTo(this.duration);
  }

  /** The ranges that a seek can reach. */
  get seekable(): TimeRanges {
    return this._player.media?.playhead.seekable ?? rangeUpTo();
  }

  /** 0 with nothing loaded, 2 while playback waits for data, otherwise 4. */
  get readyState(): number {
    if (!this._player.media) return HTMLMediaElement.HAVE_NOTHING;
    return this._player.waiting ? HTMLMediaElement.HAVE_CURRENT_DATA : HTMLMediaElement.HAVE_ENOUGH_DATA;
  }

  /** The width of the picture as displayed, or 0. */
  get videoWidth(): number {
    return this._player.media?.playback.width ?? 0;
  }

  /** The height of the picture as displayed, or 0. */
  get videoHeight(): number {
    return this._player.media?.playback.height ?? 0;
  }

  /** The absolute address of what is loaded, before any relay. */
  get currentSrc(): string {
    return this._player.media?.source.address ?? '';
  }

  /** Why the newest load or its playback failed. */
  get error(): MediaCtrlError | null {
    return this._player.error;
  }

  /** Opens the browser's floating window. As on `<video>`, it rejects where that is not possible. */
  async requestPictureInPicture(): Promise<PictureInPictureWindow> {
    const request = this._player.media?.playback.requestPictureInPicture?.();
    if (!request) throw new DOMException('This media has no picture-in-picture.', 'NotSupportedError');
    return request;
  }

  override attributeChangedCallback(name: string, old: string | null, value: string | null): void {
    super.attributeChangedCallback(name, old, value);
    if (name === 'muted' && !this.#isSettingDefaultMuted) this.muted = value !== null;
  }
}
