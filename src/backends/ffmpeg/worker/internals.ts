// Hooks into the internals of @ffmpeg/core, whose WebAssembly imports and exports have minified names.

/** JavaScript Promise Integration, by which WebAssembly can wait for a promise. */
interface PromiseIntegration {
  Suspending: new (call: (...values: number[]) => Promise<unknown>) => WebAssembly.ImportValue;
  promising<Call extends (...values: number[]) => unknown>(call: Call): (...values: number[]) => Promise<unknown>;
}

/** Called between packets. With JSPI, ffmpeg waits for `mayGoOn`. Without, it calls `mayGoOnNow`. */
export interface Pacing {
  mayGoOn(): Promise<boolean>;
  mayGoOnNow(): boolean;
}

export const integration = 'Suspending' in WebAssembly ? (WebAssembly as unknown as PromiseIntegration) : undefined;

const UNKNOWN_BUILD = 'It has to be the single-threaded @ffmpeg/core 0.12.';

type Import = (...values: number[]) => number;

/** Replaces the one import whose code has this word in it. */
function replaceImport(
  imports: WebAssembly.Imports,
  word: string,
  replace: (old: Import) => WebAssembly.ImportValue,
): void {
  for (const functions of Object.values(imports)) {
    const found = Object.entries(functions).find(([, value]) => `${value as unknown as string}`.includes(word));
    if (!found) continue;
    functions[found[0]] = replace(found[1] as Import);
    return;
  }
  throw new Error(UNKNOWN_BUILD);
}

/** Between packets, ffmpeg calls the import that reads the core's `timeout`, and exits if that gives 1. */
export function replaceStopCheck(imports: WebAssembly.Imports, pacing: Pacing): void {
  replaceImport(imports, '.timeout', () =>
    integration
      ? new integration.Suspending(async () => Number(!(await pacing.mayGoOn())))
      : (): number => Number(!pacing.mayGoOnNow()),
  );
}

/** With JSPI, a read that lacks its block waits for `arrival` and is then repeated. */
export function letReadsWait(imports: WebAssembly.Imports, file: { readonly arrival?: Promise<void> }): void {
  if (!integration) return;
  replaceImport(imports, 'doReadv', (read) => {
    return new integration.Suspending(async (...values) => {
      for (;;) {
        const result = read(...values);
        if (!file.arrival) return result;
        await file.arrival;
      }
    });
  });
}

/**
 * ffmpeg exits by throwing, which leaks some of its 64 kB stack each time. That overflows after 146 jobs, or after 5
 * cancelled ones. Emscripten's `stackSave` is the last export with no parameter, and `stackRestore` the next.
 */
export function stackResetOf(exports: WebAssembly.Exports): () => void {
  const functions = Object.values(exports) as ((top?: number) => number)[];
  const [save, restore] = functions.slice(functions.findLastIndex(({ length }) => length === 0));
  const top = save?.();
  if (!top || restore?.length !== 1) throw new Error(UNKNOWN_BUILD);
  return () => void restore(top);
}

/** An `AVFrame` begins with the addresses of eight planes, and then their strides, each in 32 bits. */
export function planeOf(avFrame: Uint8Array, index: number): { start: number; stride: number } {
  const fields = new DataView(avFrame.buffer, avFrame.byteOffset, avFrame.length);
  return { start: fields.getUint32(4 * index, true), stride: fields.getInt32(4 * (8 + index), true) };
}
