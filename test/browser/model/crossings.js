import { clock } from '../../support/mock.js';
import { MARKERS } from './features.js';

/** An exact marker comes 35 ms early, at a rate of up to 2, and a member of a group may lag as much again. */
const LEAD_MS = 140;
/** A shuttle looks at the markers every 8 ms. */
const TICK_MS = 9;

/** Follows a player from jump to jump, and notes each marker that is missed, repeated or fired out of place. */
export class Crossings {
  faults = [];
  #player;
  #runs = [];

  constructor(player) {
    this.#player = player;
    player.addEventListener('media-marker', ({ marker }) => this.#note(marker.time));
    player.addExtension(() => ({
      changed: () => this.look(),
      moved: ({ from, to, cause }) => {
        if (cause === 'settle') return this.#reach(to);
        this.#reach(from);
        this.#begin(to);
      },
      unloading: () => (this.look(), this.#runs.push(undefined)),
    }));
  }

  look() {
    const player = this.#player;
    const run = this.#runs.at(-1);
    if (!player.readyState || (run && player.seeking)) return;
    const time = player.currentTime * 1000;
    const direction = player.shuttleSpeed < 0 ? -1 : 1;
    if (run && run.direction === direction) return this.#reach(time);
    // Playback turns some time after the command.
    this.#begin(time, !!run);
  }

  /** To be called when the player rests. */
  check() {
    for (const { from, to, direction, slack, fired } of this.#runs.filter(Boolean)) {
      const crossed = MARKERS.filter((time) => (time - from) * direction > slack && (to - time) * direction > slack);
      for (const time of crossed) if (!fired.has(time)) this.faults.push(`${time} was missed from ${from} to ${to}`);
    }
  }

  #begin(from, hasTurned) {
    if (this.#runs.at(-1)) this.#runs.at(-1).endedAt = clock.now();
    this.#runs.push({
      from,
      to: from,
      hasTurned,
      direction: this.#player.shuttleSpeed < 0 ? -1 : 1,
      slack: 3,
      fired: new Set(),
    });
  }

  #reach(time) {
    const run = this.#runs.at(-1);
    if (!run) return;
    run.wasPlayed ||= this.#player.isPlaying() || this.#player.isPaused();
    run.slack = Math.max(run.slack, Math.abs(this.#player.shuttleSpeed) * TICK_MS);
    if ((time - run.to) * run.direction > 0) run.to = time;
  }

  /** A marker that a member of a group had yet to reach fires just after the jump. */
  #note(time) {
    this.look();
    const isIn = ({ from, to, direction, slack, hasTurned, fired }) =>
      !fired.has(time) &&
      (time - from) * direction > (hasTurned ? -slack : -1) &&
      (time - to) * direction < LEAD_MS + slack;
    const justEnded = this.#runs.filter((run) => run?.wasPlayed && run.endedAt === clock.now());
    const run = [...justEnded, this.#runs.at(-1)].filter(Boolean).find(isIn);
    if (run) run.fired.add(time);
    else this.faults.push(`${time} fired again or out of place, at ${this.#player.tell()}`);
  }
}
