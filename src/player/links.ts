// What the state machine and the parts that load later, a shuttle and a group, know of each other.
import type { Media } from './attempt.js';
import type { MediaState, StopReason } from './events.js';
import type { Load } from './load.js';
import type { Output } from './output.js';
import type { Playhead } from './playhead.js';
import type { Positions, Progress } from './positions.js';
import type { Stops } from './stops.js';

export interface ShuttleLink {
  jumpedTo(time: number): void;
  end(): void;
}

export interface GroupLink {
  /** It waits for another player. */
  readonly isHeld: boolean;
  /** The other players. */
  readonly mates: readonly Transport[];
  /** To be called after anything that the others may have to follow. */
  changed(): void;
  /** Whether playback that has come to its end is not to stop yet. */
  holdsAtEnd(): boolean;
  /** Resolves when the others have shown their frames. */
  settled(): Promise<unknown>;
  leave(): void;
}

export type TransportHost = Element & Positions & { readonly loop: boolean };

export interface Transport {
  readonly media?: Media;
  readonly load?: Load;
  readonly state: MediaState;
  readonly progress: Progress;
  readonly time: number;
  readonly limit: number;
  readonly isStarved: boolean;
  readonly output: Output;
  readonly stops?: Stops;
  readonly shuttleSpeed: number;
  shuttle?: ShuttleLink;
  group?: GroupLink;
  start(): Promise<boolean>;
  play(): Promise<boolean>;
  startPlaying(): Promise<boolean>;
  enterPlaying(): void;
  resume(): void;
  pause(): boolean;
  stop(): boolean;
  finish(playhead: Playhead): void;
  offerStop(reason: StopReason): void;
  seek(time: number): number | undefined;
  setShuttle(speed: number): Promise<boolean>;
  endShuttle(): void;
  setWaiting(isStarved: boolean): void;
  factChanged(fact: 'time'): void;
  tellOfLock(): void;
}
