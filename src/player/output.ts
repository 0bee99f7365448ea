import type { OutputSettings, Playback } from './backend.js';

/** The range that Chromium's media elements take, and so the one that every backend shares. */
export const MIN_RATE = 1 / 16;
export const MAX_RATE = 16;
const MAX_TRIM = 2;
/** -12 dB. */
const DUCKED_GAIN = 0.25;
/** A system's mixer may hand back the volume that it was given with an error this small. */
const VOLUME_ROUNDING = 0.001;

const isWithin = (value: unknown, min: number, max: number): boolean =>
  typeof value === 'number' && value >= min && value <= max;

/** Volume, mute and rate: the settings that last across loads. */
export class Output implements OutputSettings {
  volume = 1;
  muted = false;
  rate = 1;
  /** Once the page has set it, each load begins at this rate. */
  defaultRate?: number;
  /** The speed of trick play, which takes the place of `rate`. */
  #override?: number;
  /** A factor on `rate` or `#override`. */
  #trim = 1;
  /** The number of active `duck()` calls. */
  #ducks = 0;
  #playback?: Playback;
  readonly #changed: (event: string) => void;

  constructor(changed: (event: string) => void) {
    this.#changed = changed;
  }

  get actualRate(): number {
    const rate = this.#override ?? this.rate;
    return rate < MIN_RATE ? rate : Math.max(MIN_RATE, Math.min(rate * this.#trim, MAX_RATE));
  }

  trimRate(factor: number): void {
    if (factor === this.#trim || !isWithin(factor, 1 / MAX_TRIM, MAX_TRIM)) return;
    this.#trim = factor;
    this.overrideRate(this.#override);
  }

  overrideRate(rate?: number): void {
    this.#override = rate;
    if (this.actualRate >= MIN_RATE) this.#playback?.setRate?.(this.actualRate);
  }

  duck(change: 1 | -1): void {
    this.#ducks += change;
    this.#applyVolume();
  }

  connect(playback?: Playback): void {
    this.#playback = playback;
    this.#applyVolume();
    this.overrideRate(this.#override);
  }

  setVolume(volume: number, muted = this.muted): boolean {
    if (!isWithin(volume, 0, 1)) return false;
    if (volume !== this.volume || muted !== this.muted) {
      this.volume = volume;
      this.muted = muted;
      this.#applyVolume();
      this.#changed('volumechange');
    }
    return true;
  }

  /** Adopts settings changed outside the player. Ignores rate 0, which engines set while buffering. */
  follow({ volume = this.volume, muted = this.muted, rate = this.rate }: Partial<OutputSettings>): void {
    const isEcho = this.#ducks || Math.abs(volume - this.volume) < VOLUME_ROUNDING;
    this.setVolume(isEcho ? this.volume : volume, muted);
    if (this.#override || this.#trim !== 1 || rate === this.rate || !isWithin(rate, MIN_RATE, MAX_RATE)) return;
    this.rate = rate;
    this.#changed('ratechange');
  }

  setDefaultRate(rate: number | undefined): void {
    if (rate === this.defaultRate || !isWithin(rate ?? 1, MIN_RATE, MAX_RATE)) return;
    this.defaultRate = rate;
    this.#changed('ratechange');
  }

  setRate(rate: number): boolean {
    if (rate === this.rate) return true;
    const isRateFixed = this.#playback && !this.#playback.setRate;
    if (isRateFixed || !isWithin(rate, MIN_RATE, MAX_RATE)) return false;
    this.rate = rate;
    this.overrideRate(this.#override);
    this.#changed('ratechange');
    return true;
  }

  #applyVolume(): void {
    this.#playback?.setVolume?.(this.volume * (this.#ducks ? DUCKED_GAIN : 1), this.muted);
  }
}
