import { MediaCtrlError } from '../util/errors.js';
import type { Revision } from '../util/revision.js';
import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';
import type { Media } from './attempt.js';
import type { Dispatcher } from './dispatcher.js';
import { MediaStopEvent, type MediaState, type StopReason } from './events.js';
import type { MoveCause } from './extension.js';
import type { Holds } from './holds.js';
import type { Load } from './load.js';
import type { Moves } from './moves.js';

export interface TransportHost {
  readonly loop: boolean;
  /** In ms. */
  readonly startPosition: number;
}

interface Transport {
  readonly state: MediaState;
  readonly speed: number;
  readonly holds: Holds;
  readonly changes: Revision;
  readonly isAtLimit: boolean;
  setSpeed(speed: number): void;
  restAtLimit(limit: number): void;
  pause(): unknown;
  finish(): void;
}

interface Owner {
  readonly load?: Load;
  readonly media?: Media;
  changed(): void;
  readonly timing: { check(): void };
}

/** What follows when playback reaches the end or the stop position: `media-stop`, and then the veto, the loop or the finish. */
export class StopSequence {
  /** Playback was interrupted before `media-stop` fired. At the end, `play()` then fires it instead of rewinding. */
  isDue = false;
  readonly #transport: Transport;
  readonly #owner: Owner;
  readonly #host: TransportHost;
  readonly #moves: Moves;
  readonly #events: Dispatcher;
  #isOffering = false;

  constructor(transport: Transport, owner: Owner, host: TransportHost, moves: Moves, events: Dispatcher) {
    this.#transport = transport;
    this.#owner = owner;
    this.#host = host;
    this.#moves = moves;
    this.#events = events;
  }

  /** To be called before each move. */
  noteMove(cause: MoveCause): void {
    const { state, holds } = this.#transport;
    if (cause !== 'settle') this.isDue = false;
    else this.isDue ||= state === 'playing' && !holds.isHeld;
  }

  reachEnd(): void {
    const transport = this.#transport;
    const { media } = this.#owner;
    const isPlayingOn = (): boolean =>
      transport.state === 'playing' && media === this.#owner.media && !media?.playhead.seeking && transport.speed >= 0;
    if (!media || !isPlayingOn() || this.#isOffering) return;
    if (isFinite(media.playback.duration) && !media.isCutShort) media.playhead.countAsAt(media.playback.duration);
    // Fire any points that a late timer has missed. An extension may also hold playback here.
    this.#owner.timing.check();
    this.#owner.changed();
    if (!isPlayingOn() || transport.holds.isHeld) return;
    if (media.isCutShort) return this.#owner.load?.giveUp(new MediaCtrlError('decode', 'The file is cut short.'));
    if (transport.isAtLimit) return transport.restAtLimit(this.#moves.playbackLimit);
    transport.setSpeed(0);
    if (isPlayingOn()) this.offerStop('end');
  }

  offerStop(reason: StopReason): void {
    const transport = this.#transport;
    const { playhead } = this.#owner.media!;
    const { time } = playhead;
    const hasNotSought = playhead.seeks.mark();
    const isUnchanged = transport.changes.mark();
    this.isDue = false;
    this.#isOffering = true;
    const isVetoed = !this.#events.fire(new MediaStopEvent(reason));
    this.#isOffering = false;
    // A handler that loaded, stopped or restarted playback overrides the rest. A pause alone is no veto.
    if (!isUnchanged() && transport.state !== 'paused') return;
    if (isVetoed) {
      if (reason === 'end' && (hasNotSought() || playhead.atEnd)) transport.pause();
      return;
    }
    const rewind = { from: playhead.time, to: this.#host.startPosition / 1000, cause: 'rewind' } as const;
    const start = this.#host.loop ? this.#moves.ask(playhead, rewind)?.to : undefined;
    if (playhead !== this.#owner.media?.playhead) return;
    // A loop of no length would never end.
    if (start !== undefined && start < time - END_TOLERANCE_SECONDS) this.#moves.make(start, 'rewind');
    else transport.finish();
  }
}
