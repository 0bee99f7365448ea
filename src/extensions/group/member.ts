import type { ExtensionContext, MediaCtrl, MediaState } from '../../core.js';

/** Durations are reported in whole ms, so a seek to the duration may fall this much short. */
export const TOLERANCE_MS = 1;

/** Whether a player plays, or else the speed of its shuttle. */
export type Motion = boolean | number;

/** What the group last saw of a member. */
export interface Seen {
  readonly state: MediaState;
  readonly motion: Motion;
  readonly rate: number;
}

/** A player in a group. Times are in ms. */
export class Member {
  readonly player: MediaCtrl;
  readonly context: ExtensionContext;
  #seen?: Seen;
  #hold?: { readonly isWaiting: boolean; release?(): void };

  constructor(player: MediaCtrl, context: ExtensionContext) {
    this.player = player;
    this.context = context;
  }

  /** True once `look()` has seen it with media. */
  get hasMedia(): boolean {
    return !!this.#seen;
  }

  get time(): number {
    return this.player.currentTime * 1000;
  }

  get duration(): number {
    return this.player.duration * 1000;
  }

  get isAtEnd(): boolean {
    return this.duration - this.time < TOLERANCE_MS;
  }

  get motion(): Motion {
    return this.player.shuttleSpeed || this.player.isPlaying();
  }

  /** It is loading, seeking or stalled, so the others must wait. */
  get isBusy(): boolean {
    const { player } = this;
    return player.readyState ? player.seeking || this.context.isStalled : player.can('play');
  }

  /** Records the current state, and returns the previous and the current one. Each is undefined without media. */
  look(): [before?: Seen, now?: Seen] {
    const { readyState, state, playbackRate: rate } = this.player;
    const before = this.#seen;
    this.#seen = readyState ? { state, motion: this.motion, rate } : undefined;
    return [before, this.#seen];
  }

  /** Its own limit, or `Infinity` if that is beyond its end, so that it does not stop a longer member. */
  limit(kind: 'limit' | 'seekLimit'): number {
    const limit = this.context[kind];
    return limit < this.duration + (kind === 'limit' ? TOLERANCE_MS : -TOLERANCE_MS) ? limit : Infinity;
  }

  /** Holds it to wait for another member or to stay at its end. No `reason` releases it. */
  hold(reason?: 'wait' | 'end'): void {
    const before = this.#hold;
    const isWaiting = reason === 'wait';
    if (before?.isWaiting === (reason && isWaiting)) return;
    const hold: { isWaiting: boolean; release?(): void } | undefined = reason && { isWaiting };
    this.#hold = hold;
    if (hold) hold.release = this.context.hold({ waiting: isWaiting });
    before?.release?.();
  }
}
