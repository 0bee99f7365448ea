// Restores a recording after Back. `formStateRestoreCallback` cannot: Chromium drops the state of a field whose value
// is an in-memory `File`. It goes to the Cache API, encrypted with a `sessionStorage` key that ends with the tab.
import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { TaskQueue } from '../../util/task-queue.js';

const NAME = 'media-ctrl-recorder';
const LARGEST_BYTES = 256 * 2 ** 20;
/** Older takes are deleted when another is saved. */
const LONGEST_LIFE_MS = 24 * 60 * 60 * 1000;
/** A key is used once, so the nonce may be fixed. */
const CIPHER = { name: 'AES-GCM', iv: new Uint8Array(12) };

interface Saved {
  readonly url: string;
  readonly key: readonly number[];
  readonly name: string;
  readonly type: string;
  readonly elapsed: number;
}

interface Host extends HTMLElement, ReactiveControllerHost {
  readonly name?: string;
  readonly form: HTMLFormElement | null;
  readonly file: File | null;
  readonly elapsed: number;
}

/** The fields already seen in this document. One that a framework remounts starts empty. */
const seen = new Set<string>();

const keyOf = ({ key }: Saved): Promise<CryptoKey> =>
  crypto.subtle.importKey('raw', Uint8Array.from(key), CIPHER.name, false, ['encrypt', 'decrypt']);

const read = (field: string): Saved | null => JSON.parse(sessionStorage.getItem(field) ?? 'null') as Saved | null;

export class SavedTake implements ReactiveController {
  readonly #host: Host;
  readonly #restore: (file: File, elapsed: number) => void;
  readonly #jobs = new TaskQueue();
  /** The key in `sessionStorage`, by the page and the recorder's name and place in it. */
  #field?: string;
  #file: File | null = null;

  constructor(host: Host, restore: (file: File, elapsed: number) => void) {
    this.#host = host;
    this.#restore = restore;
    host.addController(this);
  }

  hostUpdated(): void {
    const { file, elapsed, form } = this.#host;
    const field = this.#field ?? this.#begin();
    if (file === this.#file) return;
    this.#file = file;
    this.#run(() => discard(field));
    if (file && file.size <= LARGEST_BYTES && form?.autocomplete !== 'off') this.#run(() => save(field, file, elapsed));
  }

  #begin(): string {
    const host = this.#host;
    const place = [...(host.getRootNode() as ParentNode).querySelectorAll(host.localName)].indexOf(host);
    const field = `${NAME} ${location.pathname}${location.search} ${host.name} ${place}`;
    const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
    const isBack = navigation?.type === 'back_forward';
    if (!seen.has(field)) this.#run(() => (isBack ? this.#open(field) : discard(field)));
    seen.add(field);
    this.#field = field;
    return field;
  }

  async #open(field: string): Promise<void> {
    const saved = read(field);
    const response = saved && (await caches.match(saved.url, { cacheName: NAME }));
    if (!response) return;
    const bytes = await crypto.subtle.decrypt(CIPHER, await keyOf(saved), await response.arrayBuffer());
    if (this.#host.file) return;
    this.#file = new File([bytes], saved.name, { type: saved.type });
    this.#restore(this.#file, saved.elapsed);
  }

  /** Ignores failures: if storage is blocked or full, the recording only lasts as long as the page. */
  #run(job: () => Promise<void>): void {
    void Promise.allSettled([this.#jobs.run(job)]);
  }
}

async function save(field: string, file: File, elapsed: number): Promise<void> {
  const url = `${location.origin}/${Date.now()}/${crypto.randomUUID()}`;
  const saved = {
    url,
    key: [...crypto.getRandomValues(new Uint8Array(16))],
    name: file.name,
    type: file.type,
    elapsed,
  };
  sessionStorage.setItem(field, JSON.stringify(saved));
  const cache = await caches.open(NAME);
  await cache.put(url, new Response(await crypto.subtle.encrypt(CIPHER, await keyOf(saved), await file.arrayBuffer())));
  for (const request of await cache.keys()) {
    if (Date.now() - Number(request.url.split('/').at(-2)) > LONGEST_LIFE_MS) await cache.delete(request);
  }
}

async function discard(field: string): Promise<void> {
  const saved = read(field);
  sessionStorage.removeItem(field);
  if (saved) await (await caches.open(NAME)).delete(saved.url);
}
