import type { ExtensionContext, Hooks, MediaCtrl } from '../../core.js';

/** Browsers round a position by less than this. */
const ROUNDING_MS = 0.5;

/** `shuttle()`: trick play within the marked range. Backwards, it pauses at `start-position`, or wraps with `loop`. */
export class Shuttle {
  readonly #player: MediaCtrl;
  #context?: ExtensionContext;

  constructor(player: MediaCtrl) {
    this.#player = player;
  }

  async run(speed: number): Promise<boolean> {
    if (speed === 0) return this.#player.pause();
    if (!this.#context) this.#player.addExtension((_, context) => this.#start(context));
    return !!(await this.#context?.trickPlay(speed));
  }

  #start(context: ExtensionContext): Hooks {
    const player = this.#player;
    const turn = (): void => this.#turnAtStart(context);
    this.#context = context;
    let isBackwards = false;
    return {
      points: () => (isBackwards ? [{ time: player.startPosition, exact: true, reached: turn }] : []),
      changed(): void {
        if (isBackwards !== player.shuttleSpeed < 0) {
          isBackwards = !isBackwards;
          context.update();
        }
        if (!player.seeking) turn();
      },
    };
  }

  #turnAtStart({ askToMove, move }: ExtensionContext): void {
    const player = this.#player;
    const { startPosition, stopPosition, loop, currentTime, readyState, shuttleSpeed } = player;
    if (!readyState || shuttleSpeed >= 0 || Math.abs(currentTime * 1000 - startPosition) > ROUNDING_MS) return;
    const end = loop && stopPosition !== null && askToMove(stopPosition - ROUNDING_MS, 'rewind');
    if (end && end > startPosition + 2 * ROUNDING_MS) void move(end, 'rewind');
    else player.pause();
  }
}
