import type { Backend } from './backend.js';

// On the global object, so that a second copy of the kit registers with the copy that defined the tags.
export const backends = ((globalThis as unknown as Record<symbol, Map<string, Backend> | undefined>)[
  Symbol.for('media-ctrl.backends')
] ??= new Map<string, Backend>());

/** The names that a `backend` list passes over where the page has not registered them. */
export const optionalBackends = new Set<string>();

/**
 * Makes a backend available to every player from its next load on, in place of any backend of the same name.
 * Returns a function that undoes this.
 */
export function registerBackend(backend: Backend): () => void {
  const { name } = backend;
  if (!/^\S+$/.test(name ?? '') || !backend.canPlay || !backend.open) {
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
