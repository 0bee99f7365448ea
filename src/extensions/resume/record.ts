import type { ResumeProgress } from '../../core.js';
import { withTimeout, type Clock } from '../../util/clock.js';
import { mergePlayed, progressIn } from './progress.js';

/** Below the player's 5 s timeout for `startTime`, so that the warning can name the store. */
const TIMEOUT_MS = 4000;

/** A store, for one key. Either function may be asynchronous. */
export interface Slot {
  get(): unknown;
  set(progress: ResumeProgress): unknown;
}

/** The stored progress of one source. It reads and merges before each write, so that no played range is lost. */
export class ProgressRecord {
  /** The store's last known value. */
  stored?: ResumeProgress;
  readonly #slot: Slot;
  readonly #clock: Clock;
  readonly #failed: (error: unknown) => void;
  #unsaved?: ResumeProgress & { readonly keepsFurther: boolean };
  #saving?: Promise<void>;

  constructor(slot: Slot, clock: Clock, failed: (error: unknown) => void) {
    this.#slot = slot;
    this.#clock = clock;
    this.#failed = failed;
  }

  /** Resolves when the pending writes have finished. */
  get saving(): Promise<void> | undefined {
    return this.#saving;
  }

  /** Reads after the `earlier` writes have finished. Never rejects. */
  async read(earlier?: Promise<void>): Promise<void> {
    const waiting = earlier && withTimeout(this.#clock, TIMEOUT_MS / 2, earlier).catch(() => {});
    const reading = Promise.resolve(waiting).then(() => this.#get());
    await withTimeout(this.#clock, TIMEOUT_MS, reading).catch(this.#failed);
  }

  /** Writes one at a time, and only the latest of those waiting. `keepsFurther` keeps a later stored position. */
  save(progress: ResumeProgress, { keepsFurther }: { keepsFurther: boolean }): void {
    this.#unsaved = { ...progress, keepsFurther };
    this.#saving ??= this.#saveAll().finally(() => (this.#saving = undefined));
  }

  /** Writes now, without awaiting an asynchronous read, which may never finish in a closing page. */
  flush(): void {
    if (!this.#unsaved) return;
    const write = async (): Promise<void> => {
      const answer = this.#slot.get();
      if (answer instanceof Promise) answer.catch(this.#failed);
      else this.stored = progressIn(answer);
      if (this.stored) await this.#set();
    };
    write().catch(this.#failed);
  }

  async #saveAll(): Promise<void> {
    try {
      while (this.#unsaved) {
        await this.#get();
        await this.#set();
      }
    } catch (error) {
      this.#failed(error);
    }
  }

  async #get(): Promise<void> {
    this.stored = progressIn(await withTimeout(this.#clock, TIMEOUT_MS, this.#slot.get()));
  }

  async #set(): Promise<void> {
    if (!this.#unsaved) return;
    const [{ position, played, keepsFurther }, stored] = [this.#unsaved, this.stored!];
    this.#unsaved = undefined;
    this.stored = {
      position: Math.max(position, keepsFurther ? stored.position : 0),
      played: mergePlayed([...stored.played, ...played]),
    };
    await withTimeout(this.#clock, TIMEOUT_MS, this.#slot.set(structuredClone(this.stored)));
  }
}
