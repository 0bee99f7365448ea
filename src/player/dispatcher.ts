import { nextTask } from '../util/delay.js';
import { MediaWarningEvent } from './events.js';

/** Handlers nested deeper than this count as infinite recursion. */
const MAX_DEPTH = 32;
/** After this many events, queue a task to detect whether the event loop is starved. */
const BURST = 50;
/** After this many events without that task running, all asynchronous work waits for it. */
const MAX_BURST = 150;

interface Job {
  /** The name under which queued events are merged. */
  readonly name?: string;
  run(): void;
}

/** Runs the page's handlers and hooks, and stops their recursion or microtask loops from hanging the page. */
export class Dispatcher {
  readonly #target: EventTarget;
  #jobs: Job[] = [];
  #depth = 0;
  #isRunaway = false;
  #burst = 0;
  #nextTask?: Promise<void>;
  #isBlocked = false;

  constructor(target: EventTarget) {
    this.#target = target;
  }

  /** Set while the event loop is starved. Asynchronous work awaits it, which breaks an endless microtask chain. */
  get backPressure(): Promise<void> | undefined {
    return this.#burst > MAX_BURST ? this.#nextTask : undefined;
  }

  /** Calls the page's code. Past `MAX_DEPTH`, it calls nothing more until the outermost call has returned. */
  call<Result>(run: () => Result): Result | undefined {
    this.#isRunaway ||= this.#depth >= MAX_DEPTH;
    if (this.#isRunaway) return undefined;
    this.#depth++;
    try {
      return run();
    } finally {
      if (!--this.#depth && this.#isRunaway) this.#endRunaway();
    }
  }

  /** Fires synchronously. Returns false if a handler cancelled the event. */
  fire(event: Event): boolean {
    this.#count();
    return !!this.call(() => this.#target.dispatchEvent(event));
  }

  /** Fires in a microtask, as code written for `<video>` expects asynchronous events. */
  queue(...types: string[]): void {
    for (const type of types) this.queueEvent(new Event(type));
  }

  /** Events that pile up under back pressure are merged by `name`. */
  queueEvent(event: Event, name = event.type): void {
    this.defer(() => this.fire(event), name);
  }

  /** Runs in order with the queued events. */
  defer(run: () => void, name?: string): void {
    this.#jobs.push({ name, run });
    queueMicrotask(this.#runNext);
  }

  readonly #runNext = (): void => {
    const { backPressure } = this;
    if (!backPressure) return this.#jobs.shift()?.run();
    if (this.#isBlocked) return;
    this.#isBlocked = true;
    void backPressure.then(() => {
      this.#isBlocked = false;
      this.#jobs = this.#jobs.filter(isLastOfName);
      this.#jobs.forEach(() => queueMicrotask(this.#runNext));
    });
  };

  #count(): void {
    if (++this.#burst !== BURST) return;
    this.#nextTask = nextTask().then(() => {
      this.#burst = 0;
    });
  }

  #endRunaway(): void {
    this.#isRunaway = false;
    const message = `Handlers have called each other ${MAX_DEPTH} deep, so their further events were dropped.`;
    this.queueEvent(new MediaWarningEvent('recursion', message));
  }
}

const isLastOfName = ({ name }: Job, index: number, jobs: readonly Job[]): boolean =>
  !name || jobs.findLastIndex((job) => job.name === name) === index;
