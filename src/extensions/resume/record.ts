import type { ResumeProgress } from '../../core.js';
import { withTimeout, type Clock } from '../../util/clock.js';
import { mergePlayed, progressIn } from './progress.js';

/** Less than the player waits for a start time, so that the warning can name the store. */
const TIMEOUT_MS = 4000;

/** A store, for one key. Either function may be asynchronous. */
export interface Slot {
  get(): unknown;
  set(progress: ResumeProgress): unknown;
}

/** The stored progress of one medium. It reads before each write, so that it never writes less than the store holds. */
export class ProgressRecord {
  /** What the store held when it last answered. */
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

  /** Resolves when the writes so far are over. */
  get saving(): Promise<void> | undefined {
    return this.#saving;
  }

  /** Reads when `earlier` writes are over. Never rejects. */
  async read(earlier?: Promise<void>): Promise<void> {
    const waiting = earlier && withTimeout(this.#clock, TIMEOUT_MS / 2, earlier).catch(() => {});
    const reading = Promise.resolve(waiting).then(() => this.#get());
    await withTimeout(this.#clock, TIMEOUT_MS, reading).catch(this.#failed);
  }

  /** Writes go one at a time, and of those that wait only the newest is made. `keepsFurther` spares a stored position beyond this one. */
  save(progress: ResumeProgress, { keepsFurther }: { keepsFurther: boolean }): void {
    this.#unsaved = { ...progress, keepsFurther };
    this.#saving ??= this.#saveAll().finally(() => (this.#saving = undefined));
  }

  /** For a page that is closing, in which the answer to a read may never come. */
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
