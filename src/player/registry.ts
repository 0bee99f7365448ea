import type { Backend } from './backend.js';
import { MediaCtrlError } from '../util/errors.js';
import { sourceOfType, type Source } from '../io/source.js';

// docs/html.md allows a second copy of the kit on a page. Its backends must reach the copy that defined the tags.
const REGISTRY = Symbol.for('media-ctrl.backends');
const scope = globalThis as { [REGISTRY]?: Map<string, Backend> };
scope[REGISTRY] ??= new Map();

export const backends: Map<string, Backend> = scope[REGISTRY];

/** Names that are skipped in a `backend` list, without an error, if they are not registered. */
export const optionalBackends = new Set<string>();

/** The backend that takes over the page's own element. */
export const ELEMENT_BACKEND = 'element';

const CONFIDENCE: Record<CanPlayTypeResult, number> = { '': 0, maybe: 1, probably: 2 };

/**
 * Makes a backend available to every player from its next load on, in place of any backend of the same name.
 * Returns a function that undoes this.
 */
export function registerBackend(backend: Backend): () => void {
  const { name } = backend;
  if (!name || /\s/.test(name) || !backend.canPlay || !backend.open) {
    throw new TypeError('A backend needs a name without spaces, canPlay() and open().');
  }
  const replaced = backends.get(name);
  backends.set(name, backend);
  return (): void => {
    if (backends.get(name) !== backend) return;
    if (replaced) backends.set(name, replaced);
    else backends.delete(name);
  };
}

/** Does not replace a backend that the page or another copy of the kit has registered. */
export function registerBuiltIn(builtIn: readonly Backend[]): void {
  for (const backend of builtIn) if (!backends.has(backend.name)) backends.set(backend.name, backend);
}

/** The backends of a `backend` attribute, in its order. Undefined if it is empty. */
export function namedBackends(list: string): Backend[] | undefined {
  const names = list.match(/\S+/g);
  return names?.flatMap((name) => {
    const backend = backends.get(name);
    if (backend) return [backend];
    if (optionalBackends.has(name) && names.some((other) => backends.has(other))) return [];
    const known = [...backends.keys()].join(', ');
    throw new MediaCtrlError('unknown-backend', `No backend "${name}" is registered. There are: ${known}.`);
  });
}

/** The most confident answer of any backend. */
export function canPlayType(type: string): CanPlayTypeResult {
  if (!type) return '';
  const source = sourceOfType(type);
  const answers = [...backends.values()].map((backend) => backend.canPlayType?.(type) ?? backend.canPlay(source));
  return answers.sort((a, b) => CONFIDENCE[b] - CONFIDENCE[a])[0] ?? '';
}

/** The backends that may play the source, by priority and then by confidence. A slotted element goes first. */
export function rankedBackends(source: Source, hasElement: boolean): Backend[] {
  const confidence = (backend: Backend): number => CONFIDENCE[backend.canPlay(source)];
  const ranked = [...backends.values()]
    .filter((backend) => confidence(backend) > 0)
    .sort((a, b) => (b.priority ?? 0) - (a.priority ?? 0) || confidence(b) - confidence(a));
  const first = hasElement && backends.get(ELEMENT_BACKEND);
  return first ? [first, ...ranked] : ranked;
}
