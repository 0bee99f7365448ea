import { MediaCtrlError } from '../../player/errors.js';

interface Download {
  readonly module: Promise<WebAssembly.Module>;
  readonly watchers: Set<(fraction: number) => void>;
}

/** Compiled once for the page. A failure is forgotten, so that the next load tries again. */
const downloads = new Map<string, Download>();

async function compile(url: string, watchers: Download['watchers']): Promise<WebAssembly.Module> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    // The length of a compressed answer says nothing of the bytes that come out of it.
    const total = response.headers.has('Content-Encoding') ? 0 : Number(response.headers.get('Content-Length'));
    let received = 0;
    const counter = new TransformStream<Uint8Array, Uint8Array>({
      transform(chunk, output): void {
        received += chunk.length;
        for (const watcher of watchers) watcher(received / total);
        output.enqueue(chunk);
      },
    });
    const headers = { 'Content-Type': 'application/wasm' };
    return await WebAssembly.compileStreaming(new Response(response.body!.pipeThrough(counter), { headers }));
  } catch (cause) {
    downloads.delete(url);
    throw new MediaCtrlError(
      'network',
      `The ffmpeg decoder at ${url} could not be loaded: ${(cause as Error).message}.`,
      { cause },
    );
  }
}

/** Shows a progress bar on the stage until the decoder is there. */
export async function loadDecoder(
  url: string,
  stage: HTMLElement,
  progressed: () => void,
): Promise<WebAssembly.Module> {
  if (!downloads.has(url)) {
    const watchers: Download['watchers'] = new Set();
    downloads.set(url, { watchers, module: compile(url, watchers) });
  }
  const { module, watchers } = downloads.get(url)!;
  const bar = Object.assign(document.createElement('progress'), { ariaLabel: 'Loading the decoder' });
  bar.part.add('progress');
  bar.style.cssText = 'position:absolute;inset:auto 20% 6px;width:60%';
  const watcher = (fraction: number): void => {
    if (fraction <= 1) bar.value = fraction;
    progressed();
  };
  watchers.add(watcher);
  stage.append(bar);
  return module.finally(() => {
    watchers.delete(watcher);
    bar.remove();
  });
}
