import type { Clock } from '../../util/clock.js';
import type { Member } from './member.js';
import { seeksToChangeRate } from './quirks.js';

const SAMPLE_MS = 20;
/** Firefox updates `currentTime` about every 40 ms, so the furthest of 5 readings is taken as the true one. */
const SAMPLES = 5;
/** The rate is trimmed to remove a drift in about this time. */
const CATCH_UP_MS = 300;
/** A drift up to this is ignored. */
const HARMLESS_MS = 4;
/** The largest rate change, as a fraction of the rate. */
const MOST_CHANGE = { silent: 0.4, audible: 0.04 };
/** A larger drift is corrected by a seek, which is quicker. */
const FAR_MS = 750;
/** Where the rate cannot be trimmed, a drift of this much is corrected by short holds, which are audible. */
const NOTICED_MS = 15;
const LEAST_HOLD_MS = 20;
/** The interval between corrective holds. It doubles while they do not help. */
const LEAST_REST_MS = 500;
/** Within these speeds a backend shuttles by itself. Beyond them the members share one clock, and cannot drift. */
const [SLOWEST_SHUTTLE, FASTEST_SHUTTLE] = [1 / 16, 4];

const isAudible = ({ player, context }: Member): boolean => !player.muted && player.volume > 0 && context.hasAudio;

function canDrift({ player }: Member): boolean {
  const speed = player.shuttleSpeed || 1;
  return speed >= SLOWEST_SHUTTLE && speed <= FASTEST_SHUTTLE && player.can('seek') && player.can('rate');
}

/** Keeps playing members in sync by small rate changes. The first audible member is the reference. */
export class DriftControl {
  readonly #clock: Clock;
  #members: readonly Member[] = [];
  #cancelTimer?: () => void;
  /** For each reading, each member's position minus the elapsed time, so that readings are comparable. */
  #readings: number[][] = [];
  #heldAt = -Infinity;
  #restMs = LEAST_REST_MS;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  keepTogether(running: readonly Member[]): void {
    const members = running.filter(canDrift);
    if (members.length === this.#members.length && members.every((each) => this.#members.includes(each))) return;
    for (const { context } of this.#members) context.trimRate(1);
    this.#cancelTimer?.();
    this.#members = members;
    this.#readings = [];
    if (members.length > 1) this.#readSoon();
  }

  #readSoon(): void {
    this.#cancelTimer = this.#clock.after(SAMPLE_MS, () => {
      this.#readSoon();
      this.#read();
    });
  }

  #read(): void {
    const members = this.#members;
    const master = members.find(isAudible) ?? members[0]!;
    const rate = master.player.shuttleSpeed || master.player.playbackRate;
    const elapsed = this.#clock.now() * rate;
    this.#readings.push(members.map(({ time }) => time - elapsed));
    if (this.#readings.length < SAMPLES) return;
    const readings = this.#readings.splice(0);
    const placeOf = (member: Member): number => Math.max(...readings.map((each) => each[members.indexOf(member)]!));
    const lags = members.map((member) => (placeOf(master) - placeOf(member)) / rate);
    const far = members.find((_, index) => Math.abs(lags[index]!) > FAR_MS);
    if (far) return void far.context.move(master.time, 'settle');
    if (seeksToChangeRate()) return this.#holdBack(lags);
    for (const [index, member] of members.entries()) {
      const behind = lags[index]!;
      const most = isAudible(member) ? MOST_CHANGE.audible : MOST_CHANGE.silent;
      const change = Math.abs(behind) > HARMLESS_MS ? Math.max(-most, Math.min(behind / CATCH_UP_MS, most)) : 0;
      member.context.trimRate(1 + change);
    }
  }

  /** Holds each member for its lead over the slowest. The slowest is held too, so that all pay the restart delay. */
  #holdBack(lags: readonly number[]): void {
    const most = Math.max(...lags);
    const now = this.#clock.now();
    const isTogether = most - Math.min(...lags) < NOTICED_MS;
    if (now < this.#heldAt + this.#restMs) return;
    this.#restMs = isTogether ? LEAST_REST_MS : this.#restMs * 2;
    if (isTogether) return;
    this.#heldAt = now;
    for (const [index, { context }] of this.#members.entries()) {
      this.#clock.after(LEAST_HOLD_MS + most - lags[index]!, context.hold());
    }
  }
}
