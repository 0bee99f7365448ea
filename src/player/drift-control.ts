import { playsAudio } from '../video/quirks.js';
import { isTag } from '../util/dom.js';
import type { Transport } from './links.js';

const SAMPLE_MS = 20;
/** Firefox moves `currentTime` in steps of about 40 ms, so the furthest of so many readings is the true one. */
const SAMPLES = 5;
/** A drift is made up for in about this long. */
const CATCH_UP_SECONDS = 0.3;
/** Up to this, the rate is left alone. */
const HARMLESS_SECONDS = 0.004;
/** The largest change of rate, as a share of it. */
const MOST_CHANGE = { silent: 0.4, audible: 0.04 };
/** From this far apart, a seek is quicker. */
const FAR_SECONDS = 0.75;

function isAudible({ media, output }: Transport): boolean {
  const { picture, setVolume } = media?.playback ?? {};
  return (
    !!setVolume && !output.muted && output.volume > 0 && !(isTag(picture, 'video') && playsAudio(picture) === false)
  );
}

/** Keeps playing players in step, by small changes of rate. The one that has sound is left alone. */
export class DriftControl {
  #players: readonly Transport[] = [];
  #timer?: ReturnType<typeof setInterval>;
  /** For each reading, where each player's clock would have been at time zero. */
  #readings: number[][] = [];

  keepTogether(all: readonly Transport[], seek: (player: Transport, time: number) => void): void {
    const players = all.filter(({ media }) => media?.playhead.canSeek && media.playback.setRate);
    if (players.length === this.#players.length && players.every((each) => this.#players.includes(each))) return;
    for (const player of this.#players) this.#setRate(player, 1);
    clearInterval(this.#timer);
    this.#players = players;
    this.#readings = [];
    if (players.length > 1) this.#timer = setInterval(() => this.#read(seek), SAMPLE_MS);
  }

  #read(seek: (player: Transport, time: number) => void): void {
    const players = this.#players;
    const master = players.find(isAudible) ?? players[0]!;
    const rate = master.shuttleSpeed || master.output.rate;
    const elapsed = (performance.now() / 1000) * rate;
    this.#readings.push(players.map(({ media }) => (media?.playback.currentTime ?? NaN) - elapsed));
    if (this.#readings.length < SAMPLES) return;
    const readings = this.#readings.splice(0);
    const placeOf = (player: Transport): number => Math.max(...readings.map((each) => each[players.indexOf(player)]!));
    for (const player of players) {
      const behind = (placeOf(master) - placeOf(player)) / rate;
      if (Math.abs(behind) > FAR_SECONDS) return seek(player, master.time);
      const most = isAudible(player) ? MOST_CHANGE.audible : MOST_CHANGE.silent;
      const change =
        Math.abs(behind) > HARMLESS_SECONDS ? Math.max(-most, Math.min(behind / CATCH_UP_SECONDS, most)) : 0;
      this.#setRate(player, 1 + change);
    }
  }

  #setRate({ output, shuttleSpeed, media }: Transport, factor: number): void {
    const rate = Math.max(1 / 16, Math.min((shuttleSpeed || output.rate) * factor, 16));
    if (media?.playhead.clock || (rate === output.actualRate && factor !== 1)) return;
    if (factor !== 1 || shuttleSpeed > 0) output.overrideRate(rate);
    else if (output.actualRate !== output.rate) output.overrideRate();
  }
}
