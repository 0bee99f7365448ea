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
}

export interface Selection {
  readonly backend: string;
  readonly source: Source;
  readonly playback: Playback;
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

/** Tries each backend on each input until one opens. Failures are added to `attempts`. */
export async function select(
  request: LoadRequest,
  signal: AbortSignal,
  attempts: Attempt[],
  reporterFor: (attempt: AbortSignal) => Reporter,
): Promise<Selection> {
  const named = namedBackends(request.backend ?? '');
  let failure: unknown;

  for (const { src, type } of request.inputs) {
    try {
      let source = createSource(src, { ...request, type: request.type || type }, request.crossOrigin, signal);
      let inspection: Inspection | undefined;
      const tried: Backend[] = [];
      let backend: Backend | undefined;

      while ((backend = (named ?? rankedBackends(source)).find((candidate) => !tried.includes(candidate)))) {
        tried.push(backend);
        const attempt = new AbortController();
        const end = (): void => attempt.abort();
        signal.addEventListener('abort', end, attempt);
        attempt.signal.onabort = (): void => request.stage.replaceChildren();
        try {
          const context = { ...request, source, signal: attempt.signal, report: reporterFor(attempt.signal) };
          return { backend: backend.name, source, playback: await backend.open(context) };
        } catch (thrown) {
          end();
          attempts.push({ backend: backend.name, error: toMediaCtrlError(thrown) });
        }
        signal.throwIfAborted();
        // Only a failure earns a look at the bytes. Offline, this chunk fails too, and the backend's word must do.
        inspection ??= await import('./inspect.js').then(
          ({ inspect }) => inspect(source),
          () => undefined,
        );
        signal.throwIfAborted();
        source = inspection?.source ?? source;
      }
      const own = attempts.slice(-tried.length);
      failure = inspection?.explain(own, !!named) ?? own[0]?.error;
    } catch (thrown) {
      signal.throwIfAborted();
      failure = thrown;
    }
  }
  throw failure;
}
