import type { Backend, BackendContext, Playback, Reporter } from './backend.js';
import { MediaCtrlError, toMediaCtrlError, type Attempt } from './errors.js';
import type { Inspection } from './inspect.js';
import { backends, optionalBackends } from './registry.js';
import { createSource, type LoadOptions, type Source, type SourceInput } from './source.js';

/** All that the page asked of one load. */
export interface LoadRequest extends LoadOptions, Pick<BackendContext, 'stage' | 'preload' | 'playsInline'> {
  /** Alternatives, as `<source>` children are. The first that opens wins. */
  readonly inputs: readonly { readonly src: SourceInput; readonly type?: string }[];
  readonly crossOrigin: string | null;
  readonly configs?: Record<string, object> | null;
}

export interface Selection {
  readonly backend: string;
  readonly source: Source;
  readonly playback: Playback;
  /** Of this backend's attempt, which `end` aborts without ending the load. */
  readonly signal: AbortSignal;
  end(): void;
}

function namedBackends(list: string): Backend[] | undefined {
  return list.match(/\S+/g)?.flatMap((name, _, names) => {
    if (backends.has(name)) return backends.get(name)!;
    if (optionalBackends.has(name) && names.some((other) => backends.has(other))) return [];
    const known = [...backends.keys()].join(', ');
    throw new MediaCtrlError('unknown-backend', `No backend "${name}" is registered. There are: ${known}.`);
  });
}

function rankedBackends(source: Source): Backend[] {
  const confidence = (backend: Backend): number => ['maybe', 'probably'].indexOf(backend.canPlay(source));
  return [...backends.values()]
    .filter((backend) => confidence(backend) >= 0)
    .sort((a, b) => (b.priority ?? 0) - (a.priority ?? 0) || confidence(b) - confidence(a));
}

/** What a load has learnt, so that a search can go on after its backend has failed in mid-play. */
export interface History {
  readonly attempts: Attempt[];
  /** For each input, the backends that have had their turn. */
  readonly tried: Backend[][];
}

/** Tries each backend on each input until one opens all of it, or else settles for the first that opened a part. */
export async function select(
  request: LoadRequest,
  signal: AbortSignal,
  { attempts, tried: triedByInput }: History,
  reporterFor: (attempt: AbortSignal) => Reporter,
): Promise<Selection> {
  const named = namedBackends(request.backend ?? '');
  let failure: unknown;
  let lastResort: (() => Promise<Selection | undefined>) | undefined;

  const open = async (backend: Backend, source: Source, settling?: boolean): Promise<Selection | undefined> => {
    const { name } = backend;
    const attempt = new AbortController();
    const end = (): void => attempt.abort();
    const report = reporterFor(attempt.signal);
    const partial: BackendContext['partial'] = (kind, message): void => {
      if (settling) return kind && report.warn(kind, message!);
      lastResort ??= (): Promise<Selection | undefined> => open(backend, source, true);
      throw kind ? new MediaCtrlError('unsupported', message!, { finding: 'missing-codec' }) : new Error(message);
    };
    signal.addEventListener('abort', end, attempt);
    attempt.signal.onabort = (): void => request.stage.replaceChildren();
    try {
      const context = { ...request, source, signal: attempt.signal, report, partial, config: request.configs?.[name] };
      return { backend: name, source, signal: attempt.signal, end, playback: await backend.open(context) };
    } catch (thrown) {
      end();
      attempts.push({ backend: name, error: toMediaCtrlError(thrown) });
      signal.throwIfAborted();
      return undefined;
    }
  };

  for (const [index, { src, type }] of request.inputs.entries()) {
    try {
      let source = createSource(src, { ...request, type: request.type || type }, request.crossOrigin, signal);
      let inspection: Inspection | undefined;
      const tried = (triedByInput[index] ??= []);
      for (;;) {
        if (tried.length) {
          // Only a failure earns a look at the bytes. Offline, this chunk fails too.
          inspection ??= await import('./inspect.js').then(
            ({ inspect }) => inspect(source),
            (error) => void (failure = error),
          );
          signal.throwIfAborted();
          source = inspection?.source ?? source;
        }
        const backend = (named ?? rankedBackends(source)).find((candidate) => !tried.includes(candidate));
        if (!backend) break;
        tried.push(backend);
        const selection = await open(backend, source);
        if (selection) return selection;
      }
      const own = attempts.slice(-tried.length);
      failure =
        inspection?.explain(own, !!named) ?? own.find(({ error }) => error.kind === 'network')?.error ?? failure;
    } catch (thrown) {
      signal.throwIfAborted();
      failure = thrown;
    }
  }
  // Half of a file is no answer to a decoder that did not arrive.
  const settled = toMediaCtrlError(failure).kind !== 'network' && (await lastResort?.());
  if (settled) return settled;
  throw failure;
}
