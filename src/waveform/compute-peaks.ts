import { unlessAborted } from '../util/abort.js';
import { startWorker } from '../util/start-worker.js';
import { openBatches } from './batches.js';
import type { ToWorker, Window } from './messages.js';
import type { Subject } from './subject.js';
import code from './worker.js?text';

interface Listener {
  onProgress?(peaks: Float32Array): void;
  /** Resolves when more of the file may be read. */
  whenFree(): Promise<void>;
}

function buffersOf(message: ToWorker): Transferable[] {
  if (message.type === 'samples') return message.channels.map(({ buffer }) => buffer);
  return 'bytes' in message ? [message.bytes.buffer] : [];
}

/** Decodes part of a file in a worker. Undefined if there is no audio that can be decoded. */
export async function computePeaks(
  subject: Subject,
  window: Window,
  listener: Listener,
): Promise<Float32Array | undefined> {
  const { signal } = subject;
  const batches = await openBatches(subject, window);
  if (!batches) return undefined;
  const worker = startWorker(code);
  const failure = new Promise<never>((_, reject) => {
    worker.onerror = (event): void => {
      event.preventDefault();
      const notStarted =
        'The worker for the waveform did not start. A content security policy must allow worker-src blob:.';
      reject(new Error(event.message || notStarted));
    };
  });
  void Promise.allSettled([failure]);

  async function send(message: ToWorker): Promise<Float32Array> {
    const answer = new Promise<MessageEvent<Float32Array | string>>((resolve) => (worker.onmessage = resolve));
    worker.postMessage(message, buffersOf(message));
    const event = await unlessAborted(signal, Promise.race([answer, failure]));
    signal.throwIfAborted();
    if (typeof event!.data === 'string') throw new Error(event!.data);
    return event!.data;
  }

  try {
    worker.postMessage({ type: 'window', ...window } satisfies ToWorker);
    for await (const batch of batches) {
      const peaks = await send(batch);
      listener.onProgress?.(peaks);
      await listener.whenFree();
    }
    return await send({ type: 'end' });
  } finally {
    worker.terminate();
  }
}
