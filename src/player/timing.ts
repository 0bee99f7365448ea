import type { Source } from '../io/source.js';
import { timeFragmentOf } from '../io/time-fragment.js';
import { messageOf } from '../util/errors.js';
import { once } from '../util/once.js';
import type { WarningKind } from './events.js';
import type { Move } from './extension.js';
import { isToStart } from './moves.js';
import { MAX_RATE } from './output.js';
import type { PointTimer, PointTimerOwner } from './point-timer.js';
import type { TrickPlay } from './trick-play.js';

interface Owner extends PointTimerOwner {
  readonly time: number;
  start(): Promise<boolean>;
  factChanged(fact: 'time'): void;
  warn(kind: WarningKind, message: string): void;
}

const loadTrickPlay = once(() => import('./trick-play.js'));

/** Imports the point timer and trick play at first use, and forwards the player's changes to them. */
export class Timing {
  readonly #player: Owner;
  #points?: PointTimer;
  /** The position when the point timer's import began, or the target of the latest seek since. */
  #pointsFrom?: [time: number, isStart: boolean];
  #trickPlay?: TrickPlay;

  constructor(player: Owner) {
    this.#player = player;
  }

  /** Loads the point timer if this source needs it. */
  async prepare(source?: Source): Promise<void> {
    const { host, extensions } = this.#player;
    const hasEnd = host.stopPosition !== null || (source && timeFragmentOf(source.address)?.end);
    if (hasEnd || extensions.has('points', 'limit')) await this.#loadPoints();
  }

  /** To be called when the points or the limit may have changed. */
  update(): void {
    const player = this.#player;
    if (this.#points) this.#points.update();
    else this.prepare(player.media?.source).catch((error) => player.warn('not-readable', messageOf(error)));
    this.#trickPlay?.update();
  }

  /** To be called when the clock starts, stops or changes its rate. */
  schedule(): void {
    this.#points?.schedule();
    this.#trickPlay?.update();
  }

  /** Fires the points that are due. */
  check(): void {
    this.#points?.check();
  }

  /** To be called before each move. */
  noteMove({ to, cause }: Move, playedTo = cause === 'settle' ? to : undefined): void {
    const { duration } = this.#player.media!.playback;
    if (playedTo !== undefined) this.#points?.playedTo(Math.min(playedTo, duration), cause !== 'settle');
    if (cause !== 'settle') this.jumpedTo(to, isToStart(cause));
    this.#trickPlay?.jumpedTo(to);
  }

  jumpedTo(time: number, isStart: boolean): void {
    this.#pointsFrom = [time, isStart];
    this.#points?.jumpedTo(time, isStart);
  }

  /** Plays at up to 16× in either direction. Resolves false if it cannot. */
  async trickPlay(speed: number): Promise<boolean> {
    const player = this.#player;
    if (!speed || !player.load || !(Math.abs(speed) <= MAX_RATE)) return false;
    player.transport.setSpeed(+speed);
    try {
      const [code, points] = await Promise.all([loadTrickPlay(), this.#loadPoints(), player.start()]);
      await player.events.backPressure;
      this.#trickPlay ??= new code.TrickPlay(player, points);
      return await this.#trickPlay.start();
    } catch (error) {
      player.transport.setSpeed(0);
      player.warn('not-readable', messageOf(error));
      return false;
    }
  }

  endTrickPlay(): void {
    this.#trickPlay?.end();
  }

  readonly #loadPoints = once(async () => {
    const player = this.#player;
    this.#pointsFrom = [player.time, player.moves.progress !== 'moved'];
    this.#points = new (await import('./point-timer.js')).PointTimer(player);
    this.#points.jumpedTo(...this.#pointsFrom);
    this.#points.update(this.#pointsFrom[0]);
    return this.#points;
  });
}
