import type { Break, MediaCtrl } from '../../core.js';
import { ClipPlayer } from './clip-player.js';

interface Owner {
  readonly player: MediaCtrl;
  changed(): void;
}

interface Fetch {
  readonly entry: Break;
  readonly index: number;
  player?: Promise<ClipPlayer | undefined>;
  isSettled?: boolean;
}

/** Loads the URLs of breaks. Two players take turns, so that one loads while the other is on screen. */
export class Clips {
  readonly players = [new ClipPlayer(), new ClipPlayer()];
  shown?: ClipPlayer;
  readonly #owner: Owner;
  /** A `src` function is called once for each load of the programme. */
  readonly #urls = new Map<Break, Promise<string[]>>();
  #next?: Fetch;

  constructor(owner: Owner) {
    this.#owner = owner;
  }

  /** The clip that was asked for last has yet to load or fail. */
  get isLoading(): boolean {
    return !!this.#next && !this.#next.isSettled;
  }

  urlsOf(entry: Break): Promise<string[]> {
    const { src } = entry;
    const ask = async (): Promise<string[]> =>
      [(await (typeof src === 'function' ? src() : src)) || []].flat().map(String);
    if (!this.#urls.has(entry)) this.#urls.set(entry, ask());
    return this.#urls.get(entry)!;
  }

  /** Resolves when the first frame is ready, and with nothing if the break has no such URL. */
  fetch(entry: Break, index = 0): Promise<ClipPlayer | undefined> {
    if (this.#next?.entry === entry && this.#next.index === index) return this.#next.player!;
    const next: Fetch = { entry, index };
    this.#next = next;
    next.player = this.#load(next);
    // A failure is told when the break is due.
    void Promise.allSettled([next.player]).then(() => {
      next.isSettled = true;
      this.#owner.changed();
    });
    return next.player;
  }

  /** Takes the player that has loaded, or none, and unloads the one before when `handOver` has resolved. */
  show(player?: ClipPlayer, handOver?: Promise<void>): void {
    const before = this.shown;
    this.shown = player;
    if (player) this.#next = undefined;
    void before?.unload(handOver);
  }

  /** Ends the download of a clip that is not going to play. */
  cancel(): void {
    this.#next = undefined;
    for (const player of this.players) if (player !== this.shown) void player.unload();
  }

  reset(): void {
    this.#urls.clear();
    this.cancel();
  }

  async #load(next: Fetch): Promise<ClipPlayer | undefined> {
    const url = (await this.urlsOf(next.entry))[next.index];
    if (url === undefined || next !== this.#next) return undefined;
    const player = this.players.find((each) => each !== this.shown)!;
    // A viewer who has yet to press Play gets only the first frame.
    player.element.preload = this.#owner.player.paused ? 'metadata' : 'auto';
    await player.load(url);
    return player;
  }
}
