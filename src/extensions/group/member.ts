import type { ExtensionContext, MediaCtrl, MediaState } from '../../core.js';

/** Lengths are told in whole ms, so a seek to the length may fall this much short. */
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

  /** The group has seen its media. */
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

  /** The others have to wait for it. */
  get isBusy(): boolean {
    const { player } = this;
    return player.readyState ? player.seeking || this.context.isStalled : player.can('play');
  }

  /** Notes how it stands, and gives that beside how it stood. Either is absent without media. */
  look(): [before?: Seen, now?: Seen] {
    const { readyState, state, playbackRate: rate } = this.player;
    const before = this.#seen;
    this.#seen = readyState ? { state, motion: this.motion, rate } : undefined;
    return [before, this.#seen];
  }

  /** Its own limit, unless that keeps nothing of it out of reach: a longer member then goes on. */
  limit(kind: 'limit' | 'seekLimit'): number {
    const limit = this.context[kind];
    return limit < this.duration + (kind === 'limit' ? TOLERANCE_MS : -TOLERANCE_MS) ? limit : Infinity;
  }

  /** It may wait for another member, or rest at its end. */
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
