import type { Player } from '../../player/player.js';
import { messageOf } from '../../util/errors.js';
import { once } from '../../util/once.js';
import type { FrameWatch } from './frame-watch.js';

/** The callbacks of `requestVideoFrameCallback()`. The code that calls them loads with the first. */
export class FrameCallbacks {
  readonly waiting = new Map<number, VideoFrameRequestCallback>();
  readonly #player: Player;
  readonly #loadWatch: () => Promise<FrameWatch>;
  #handle = 0;

  constructor(host: HTMLElement, player: Player, stage: HTMLElement) {
    this.#player = player;
    this.#loadWatch = once(async () => {
      const { media, time } = player;
      const { FrameWatch } = await import('./frame-watch.js');
      return new FrameWatch(host, player, stage, this.waiting, media !== player.media || time !== player.time);
    });
  }

  request(callback: VideoFrameRequestCallback): number {
    this.waiting.set(++this.#handle, callback);
    this.#loadWatch().then(
      (watch) => watch.listen(),
      (error: unknown) => this.#player.warn('not-readable', messageOf(error)),
    );
    return this.#handle;
  }
}
