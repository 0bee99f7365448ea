import { MediaCtrlError, messageOf } from '../../util/errors.js';

type Watchers = Set<(fraction: number) => void>;

/** Compiled once for the page. A failure is forgotten, so that the next load tries again. */
const downloads = new Map<string, { readonly module: Promise<WebAssembly.Module>; readonly watchers: Watchers }>();

async function compile(url: string, watchers: Watchers): Promise<WebAssembly.Module> {
  let status: number | undefined;
  try {
    const response = await fetch(url);
    if (!response.ok) {
      status = response.status;
      throw new Error(`HTTP ${status}`);
    }
    const body = response.body?.pipeThrough(progressCounter(response.headers, watchers));
    return await WebAssembly.compileStreaming(new Response(body, { headers: { 'Content-Type': 'application/wasm' } }));
  } catch (cause) {
    downloads.delete(url);
    const message = `The ffmpeg decoder at ${url} could not be loaded: ${messageOf(cause)}.`;
    throw new MediaCtrlError('network', message, { cause, status });
  }
}

/** Reports the fraction downloaded to the watchers. It is `Infinity` if the length is unknown. */
function progressCounter(headers: Headers, watchers: Watchers): TransformStream<Uint8Array, Uint8Array> {
  // With `Content-Encoding`, `Content-Length` is the compressed size, not that of the decoded bytes.
  const total = headers.has('Content-Encoding') ? 0 : Number(headers.get('Content-Length'));
  let received = 0;
  return new TransformStream({
    transform(chunk, output): void {
      received += chunk.length;
      for (const watcher of watchers) watcher(received / total);
      output.enqueue(chunk);
    },
  });
}

/** Shows a progress bar on the stage until the decoder is there. */
export async function loadDecoder(
  url: string,
  stage: HTMLElement,
  progressed: () => void,
): Promise<WebAssembly.Module> {
  const watchers: Watchers = downloads.get(url)?.watchers ?? new Set();
  const module = downloads.get(url)?.module ?? compile(url, watchers);
  downloads.set(url, { module, watchers });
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
