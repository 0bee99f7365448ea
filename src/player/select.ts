import type { Access } from '../io/access.js';
import { attempt, type AttemptPlan, type Media } from './attempt.js';
import type { Backend, BackendContext, LoadHistory } from './backend.js';
import { MediaCtrlError, toMediaCtrlError, type Attempt, type Finding } from '../util/errors.js';
import type { Inspection } from './inspect.js';
import { ELEMENT_BACKEND, namedBackends, rankedBackends } from './registry.js';
import { createSource, type LoadOptions, type Source, type SourceInput } from '../io/source.js';

const NOT_EVEN_IN_PART: readonly (Finding | undefined)[] = ['too-large', 'crashed', 'final'];

export interface Input {
  readonly src: SourceInput;
  readonly type?: string;
}

/** All that the page asked of one load. */
export interface LoadRequest extends Omit<LoadOptions, 'headers'> {
  /** Alternatives, as `<source>` children are. The first that opens wins. */
  readonly inputs: readonly Input[];
  accessTo(src: SourceInput): Access;
  /** What every backend is told. */
  readonly setting: Pick<BackendContext, 'stage' | 'elements' | 'preload' | 'playsInline' | 'livePatience' | 'slotted'>;
  readonly configs?: Record<string, object> | null;
}

/** What a load has learnt, so that a search can go on after its backend has failed in mid-play. */
export interface History extends LoadHistory {
  readonly attempts: Attempt[];
  /** For each input, the backends that have had their turn. */
  tried: Backend[][];
}

export function noteAttempt({ attempts, tried }: History, attempt: Attempt): void {
  attempts.push(attempt);
  if (attempt.error.finding === 'other-way') tried.findLast(({ length }) => length)?.pop();
}

/** What the load that began the search hands on to each attempt. */
type Caller = Pick<AttemptPlan, 'signal' | 'listener' | 'position' | 'state'>;

/** One search for a backend that plays the request. */
export class Selection {
  readonly #request: LoadRequest;
  readonly #history: History;
  readonly #caller: Caller;
  /** Why the last input could not be played. */
  #failure: unknown;
  /** The backends that may play a part, in the order in which they said so. */
  readonly #lastResorts: { backend: Backend; source: Source }[] = [];

  constructor(request: LoadRequest, history: History, caller: Caller) {
    this.#request = request;
    this.#history = history;
    this.#caller = caller;
  }

  /** Tries each backend on each input until one opens all of it, or else settles for the first that opened a part. */
  async run(): Promise<Media> {
    const named = namedBackends(this.#request.backend ?? '');
    for (const [index, input] of this.#request.inputs.entries()) {
      try {
        this.#history.tried[index] ??= [];
        const media = await this.#tryInput(input, this.#history.tried[index], named);
        if (media) return media;
      } catch (thrown) {
        this.#caller.signal.throwIfAborted();
        this.#failure = thrown;
      }
    }
    // Half of a file is no answer to a decoder that did not arrive, and would hide why a video was refused.
    const { kind, finding } = toMediaCtrlError(this.#failure);
    if (kind !== 'network' && !NOT_EVEN_IN_PART.includes(finding)) {
      for (const { backend, source } of this.#lastResorts) {
        const media = await this.#settleForPart(backend, source);
        if (media) return media;
        const { error } = this.#history.attempts.at(-1)!;
        if (error.kind === 'limit') this.#failure = error;
      }
    }
    throw this.#failure;
  }

  async #tryInput({ src, type }: Input, tried: Backend[], named?: Backend[]): Promise<Media | undefined> {
    const request = this.#request;
    const { signal } = this.#caller;
    let source = createSource(src, { proxy: request.proxy, type: request.type || type }, request.accessTo(src), signal);
    const hasElement = !!request.setting.slotted && src === request.inputs[0]?.src;
    let inspection: Inspection | undefined;
    for (;;) {
      // Only a failure earns a look at the bytes.
      if (tried.length) {
        inspection ??= await this.#inspect(source);
        signal.throwIfAborted();
        source = inspection?.source ?? source;
      }
      const backend = (named ?? rankedBackends(source, hasElement)).find((candidate) => !tried.includes(candidate));
      if (!backend) break;
      tried.push(backend);
      const media = await this.#tryWhole(backend, source);
      if (media) return media;
      const { error } = this.#history.attempts.at(-1)!;
      if (error.finding === 'final') throw error;
    }
    // Each backend that was tried on this input has left one attempt, and those are the newest.
    const attempts = this.#history.attempts.slice(-tried.length);
    const networkError = attempts.find(({ error }) => error.kind === 'network')?.error;
    this.#failure = inspection?.explain(attempts, !!named) ?? networkError ?? this.#failure;
    return undefined;
  }

  /** Resolves with nothing where its chunk does not arrive, as when the page is offline. */
  #inspect(source: Source): Promise<Inspection | undefined> {
    return import('./inspect.js').then(
      ({ inspect }) => inspect(source),
      (error: unknown) => {
        this.#failure = error;
        return undefined;
      },
    );
  }

  #tryWhole(backend: Backend, source: Source): Promise<Media | undefined> {
    return this.#try(backend, source, (kind, message = '') => {
      this.#lastResorts.push({ backend, source });
      // With no `kind`, nothing is missing, but another backend may do better.
      throw new MediaCtrlError('unsupported', message, { finding: kind && 'missing-codec' });
    });
  }

  #settleForPart(backend: Backend, source: Source): Promise<Media | undefined> {
    const { signal, listener } = this.#caller;
    return this.#try(backend, source, (kind, message = '') => {
      if (kind && !signal.aborted) listener.warn(kind, message);
    });
  }

  async #try(backend: Backend, source: Source, partial: BackendContext['partial']): Promise<Media | undefined> {
    const { setting, configs } = this.#request;
    const config = configs?.[backend.name];
    if (setting.slotted) setting.slotted.isInUse = backend.name === ELEMENT_BACKEND;
    try {
      return await attempt(backend, { ...this.#caller, ...setting, source, config, partial, history: this.#history });
    } catch (thrown) {
      noteAttempt(this.#history, { backend: backend.name, error: toMediaCtrlError(thrown) });
      this.#caller.signal.throwIfAborted();
      return undefined;
    }
  }
}
