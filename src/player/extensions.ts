import { withTimeout, type Clock } from '../util/clock.js';
import { messageOf } from '../util/errors.js';
import type { Dispatcher } from './dispatcher.js';
import { MediaWarningEvent } from './events.js';
import type { Hooks, MenuItem, Move, Point, SeekCause } from './extension.js';

/** A load or a step waits this long for a hook's promise. */
const TIMEOUT_MS = 5000;
/** Guards against a hook that returns an endless iterator. */
const MAX_ITEMS = 1_000_000;

/** Seconds to ms, rounded to a microsecond to drop floating-point noise. */
export const toHookTime = (seconds: number): number => Math.round(seconds * 1e6) / 1000;

const inHookTime = <Cause>({ from, to, cause }: Move<Cause>): Move<Cause> => ({
  from: toHookTime(from),
  to: toHookTime(to),
  cause,
});

const isTime = (value: unknown): value is number => typeof value === 'number' && !Number.isNaN(value);

function listOf<Item>(items: Iterable<Item> = []): Item[] {
  const list: Item[] = [];
  for (const item of items) if (list.push(item) > MAX_ITEMS) throw new RangeError(`It gives over ${MAX_ITEMS} items.`);
  return list;
}

/** One extension running in one player. Aborted when the extension is removed. */
export class Instance extends AbortController {
  hooks: Hooks = {};
  /** The functions that end its holds and its ducking. */
  readonly holds = new Set<() => void>();
}

/** Runs a player's extensions, and combines the answers of their hooks. Times are in seconds on this side. */
export class Extensions {
  /** Resolves when the lazily imported extensions have loaded, or failed to. */
  loading?: Promise<unknown>;
  /** Like `loading`, for extensions with a `sources` hook, which a load needs before its first request. */
  loadingSources?: Promise<unknown>;
  readonly #events: Dispatcher;
  readonly #clock: Clock;
  #instances = new Map<unknown, Instance>();
  /** Each instance's `startTime` result for the current load. */
  #startTimes = new WeakMap<Instance, Promise<unknown>>();
  readonly #failed = new WeakSet<Instance>();
  /** Instances with a hook on the stack. Skipped, so that a hook that reads its own result does not recurse. */
  readonly #answering = new Set<Instance>();

  constructor(events: Dispatcher, clock: Clock) {
    this.#events = events;
    this.#clock = clock;
  }

  /** Starts new extensions and aborts removed ones. Returns whether the list changed. */
  set<Extension>(list: readonly Extension[], start: (extension: Extension, instance: Instance) => unknown): boolean {
    const before = this.#instances;
    const now = new Map(list.map((extension) => [extension, before.get(extension) ?? new Instance()]));
    this.#instances = now;
    for (const [extension, instance] of before) if (!now.has(extension as Extension)) instance.abort();
    for (const [extension, instance] of now) {
      if (before.has(extension) || instance.signal.aborted) continue;
      instance.hooks = Object(this.#notify(instance, () => start(extension, instance))) as Hooks;
    }
    const order = [...before.keys()];
    return now.size !== before.size || [...now.keys()].some((extension, index) => extension !== order[index]);
  }

  /** Makes loads wait for an extension that is still being imported. */
  expect(loading: Promise<unknown>): void {
    this.loading = Promise.allSettled([this.loading, loading]).then(() => {});
  }

  has(...names: (keyof Hooks)[]): boolean {
    return this.#all().some(({ hooks }) => names.some((name) => hooks[name]));
  }

  lowest(name: 'limit' | 'seekLimit', except?: Instance): number {
    const limits = this.#answers(name, (hooks) => hooks[name]!(), except).filter(isTime);
    return Math.max(0, Math.min(...limits)) / 1000;
  }

  get playedUpTo(): number {
    return Math.max(0, ...this.#answers('playedUpTo', (hooks) => hooks.playedUpTo!()).filter(isTime)) / 1000;
  }

  firstAnswer<Name extends 'choices' | 'playlist' | 'sources'>(
    name: Name,
    question?: Parameters<Required<Hooks>[Name]>[0],
  ): ReturnType<Required<Hooks>[Name]> | undefined {
    return this.#answers(name, (hooks) => hooks[name]!(question as never)).find(Boolean) as never;
  }

  get layers(): (Element | undefined)[] {
    return this.#answers('layer', (hooks) => hooks.layer!());
  }

  get sharedClock(): object | undefined {
    return this.#answers('sharedClock', (hooks) => Object(hooks.sharedClock!()) as object)[0];
  }

  /** Their times are in seconds. */
  get points(): Point[] {
    const pointsOf = (hooks: Hooks, instance: Instance): Point[] =>
      listOf(hooks.points!()).map((point) => {
        if (!isTime(point.time)) throw new TypeError('A point needs a time in ms.');
        const reached = (): unknown => this.#notify(instance, () => point.reached());
        return { time: point.time / 1000, exact: point.exact, reached };
      });
    return this.#answers('points', pointsOf).flat();
  }

  get menu(): MenuItem[] {
    const itemsOf = (hooks: Hooks, instance: Instance): MenuItem[] =>
      listOf(hooks.menu!()).map((item) => {
        const select = (id?: string): unknown => this.#notify(instance, () => item.select(id!));
        const { label } = item;
        if (!('options' in item)) return { label, select };
        return {
          label,
          select,
          selected: item.selected,
          options: item.options.map(({ id, label }) => ({ id, label })),
        };
      });
    return this.#answers('menu', itemsOf).flat();
  }

  /** Whether a `startTime` hook has not been called yet for this load. */
  get hasNewStartTime(): boolean {
    return this.#all().some((instance) => instance.hooks.startTime && !this.#startTimes.has(instance));
  }

  /** Calls each hook at most once per load. */
  async startTime(): Promise<number | undefined> {
    const answers = this.#all().map((instance) => {
      if (instance.hooks.startTime && !this.#startTimes.has(instance))
        this.#startTimes.set(instance, this.#askStartTime(instance));
      return Promise.resolve(this.#startTimes.get(instance));
    });
    const time = (await Promise.all(answers)).find(Number.isFinite) as number | undefined;
    return time && time / 1000;
  }

  forgetStartTimes(): void {
    this.#startTimes = new WeakMap();
  }

  /** Undefined if a filter refuses. `within` clamps each filter's result before the next filter sees it. */
  filterSeek(seek: Move<SeekCause>, within: (time: number) => number, except?: Instance): number | undefined {
    let { to } = seek;
    for (const instance of this.#with('filterSeek', except)) {
      const asked = inHookTime({ ...seek, to });
      const answer = this.#notify(instance, () => instance.hooks.filterSeek!(asked));
      if (answer === false) return undefined;
      if (isTime(answer) && answer !== asked.to) to = within(answer / 1000);
    }
    return to;
  }

  tell(name: 'changed' | 'unloading'): void {
    for (const instance of this.#with(name)) this.#notify(instance, () => instance.hooks[name]!());
  }

  /** Calls the `moved` hooks, until one makes a newer move. For a step, returns a promise for their results. */
  moved(move: Move, isNewest: () => boolean, except?: Instance): Promise<unknown> | undefined {
    const answers = this.#with('moved', except).flatMap(
      (instance) => (isNewest() && this.#notify(instance, () => instance.hooks.moved!(inHookTime(move)))) || [],
    );
    if (move.cause !== 'step' || !answers.length) return undefined;
    return Promise.allSettled([withTimeout(this.#clock, TIMEOUT_MS, Promise.allSettled(answers))]);
  }

  #all(): Instance[] {
    return [...this.#instances.values()];
  }

  #with(name: keyof Hooks, except?: Instance): Instance[] {
    return this.#all().filter((instance) => instance.hooks[name] && instance !== except);
  }

  async #askStartTime(instance: Instance): Promise<unknown> {
    try {
      return await withTimeout(this.#clock, TIMEOUT_MS, instance.hooks.startTime!());
    } catch (error) {
      return this.#fail(instance, error);
    }
  }

  #answers<Answer>(name: keyof Hooks, ask: (hooks: Hooks, instance: Instance) => Answer, except?: Instance): Answer[] {
    return this.#with(name, except).flatMap((instance) => {
      if (this.#answering.has(instance)) return [];
      this.#answering.add(instance);
      const answer = this.#try(instance, () => ask(instance.hooks, instance));
      this.#answering.delete(instance);
      return answer === undefined ? [] : [answer];
    });
  }

  /** Calls a hook that may call back into the player, under the dispatcher's recursion guard. */
  #notify<Result>(instance: Instance, run: () => Result): Result | undefined {
    return instance.signal.aborted ? undefined : this.#events.call(() => this.#try(instance, run));
  }

  #try<Result>(instance: Instance, run: () => Result): Result | undefined {
    try {
      const result = run();
      if (result instanceof Promise) result.catch((error: unknown) => this.#fail(instance, error));
      return result;
    } catch (error) {
      return this.#fail(instance, error);
    }
  }

  /** Warns once, and releases the extension's holds, since its own code may never do so. */
  #fail(instance: Instance, error: unknown): undefined {
    const message = `An extension has failed. ${messageOf(error)}`;
    if (!this.#failed.has(instance)) this.#events.queueEvent(new MediaWarningEvent('extension', message), message);
    this.#failed.add(instance);
    for (const release of instance.holds) release();
    return undefined;
  }
}
