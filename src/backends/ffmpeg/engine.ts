import type { MediaResource } from '../../io/media-resource.js';
import type { BackendContext } from '../../player/backend.js';
import { anySignal } from '../../util/abort.js';
import { MediaCtrlError } from '../../util/errors.js';
import { startWorker } from '../../util/start-worker.js';
import { TaskQueue } from '../../util/task-queue.js';
import { BLOCK, type FromWorker, type Job, type RawFrame, type Reply, type Setup, type ToWorker } from './messages.js';
import code from './worker/main.js?text';

/** A worker that has not ended a cancelled job after this long is replaced. */
const CANCEL_TIMEOUT_MS = 500;
/** A second crash within this time is reported. */
const CRASH_MEMORY_MS = 60_000;

export interface Order {
  /** Cancels the job, which then rejects. */
  readonly signal?: AbortSignal;
  readonly onFrame?: (frame: RawFrame) => void;
}

/** One worker with ffmpeg and one file in it. It starts with the first job, and ends with the context's `signal`. */
export class Engine {
  readonly #setup: Setup;
  readonly #context: BackendContext;
  #worker?: Worker;
  readonly #resource: MediaResource;

  readonly #queue = new TaskQueue();
  /** The job that the worker has. */
  #pending?: Order & { resolve(reply: Reply): void; reject(reason: unknown): void };
  #hasStarted = false;
  #crashedAt = -Infinity;

  constructor(setup: Setup, context: BackendContext, resource: MediaResource) {
    const { signal } = context;
    this.#setup = setup;
    this.#context = context;
    this.#resource = resource;
    signal.addEventListener('abort', () => this.#endWorker(signal.reason));
  }

  /** Runs jobs one at a time. After a crash or a missing block, the job is rebuilt with `describe` and run again. */
  run(describe: () => Job, order: Order = {}): Promise<Reply> {
    return this.#queue.run(() => this.#runUntilDone(describe, order));
  }

  /** A second engine for the same file. Its worker starts at once. */
  startPartner(): Engine {
    const partner = new Engine(this.#setup, this.#context, this.#resource);
    partner.#worker = partner.#startWorker();

    return partner;
  }

  /** Does nothing where there is no worker. */
  tell(message: ToWorker, transfer: Transferable[] = []): void {
    this.#worker?.postMessage(message, transfer);
  }

  async #runUntilDone(describe: () => Job, order: Order): Promise<Reply> {
    for (;;) {
      this.#context.signal.throwIfAborted();
      order.signal?.throwIfAborted();
      const reply = await this.#send(describe(), order);
      if (reply.crash) this.#endWorker();
      order.signal?.throwIfAborted();
      if (reply.missingBlock !== undefined) await this.#giveBlock(reply.missingBlock, order.signal);
      else if (reply.crash) this.#noteCrash(reply.crash);
      else return reply;
    }
  }

  async #send(job: Job, order: Order): Promise<Reply> {
    let timeout: ReturnType<typeof setTimeout> | undefined;
    const cancel = (): void => {
      this.tell({ type: 'cancel' });
      timeout = setTimeout(() => this.#endWorker(order.signal?.reason), CANCEL_TIMEOUT_MS);
    };
    order.signal?.addEventListener('abort', cancel);
    try {
      return await new Promise<Reply>((resolve, reject) => {
        this.#pending = { ...order, resolve, reject };
        this.#worker ??= this.#startWorker();
        this.tell({ type: 'job', job });
      });
    } finally {
      this.#pending = undefined;
      order.signal?.removeEventListener('abort', cancel);
      clearTimeout(timeout);
    }
  }

  #startWorker(): Worker {
    const worker = startWorker(code);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => this.#receive(data);
    worker.onerror = (event): void => {
      event.preventDefault();
      const message =
        'The worker of the ffmpeg backend did not start. A content security policy must allow worker-src blob:.';
      if (this.#hasStarted)
        this.#pending?.resolve({ files: [], log: '', crash: event.message || 'Its worker failed.' });
      this.#endWorker(new MediaCtrlError('network', message, { cause: event }));
    };
    worker.postMessage({ type: 'setup', setup: this.#setup } satisfies ToWorker);
    return worker;
  }

  #receive(message: FromWorker): void {
    if (message.type === 'frame') return this.#pending?.onFrame?.(message.frame);
    // A job that waits for the network is not making progress.
    if (message.type !== 'read') this.#context.report.changed('buffered');
    if (message.type === 'started') this.#hasStarted = true;
    if (message.type === 'reply') this.#pending?.resolve(message.reply);
    if (message.type === 'read') {
      const pending = this.#pending;
      this.#giveBlock(message.index, pending?.signal).catch((error: unknown) => {
        // A job that has been cancelled ends by itself.
        if (pending === this.#pending && !pending?.signal?.aborted) this.#endWorker(error);
      });
    }
  }

  async #giveBlock(index: number, cancelled?: AbortSignal): Promise<void> {
    const { signal } = this.#context;
    const bytes = (
      await this.#resource.read(index * BLOCK, (index + 1) * BLOCK, cancelled ? anySignal([signal, cancelled]) : signal)
    ).slice();
    this.tell({ type: 'block', index, bytes }, [bytes.buffer]);
  }

  #endWorker(reason?: unknown): void {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#pending?.reject(reason);
  }

  /** Throws, unless the job should be retried. */
  #noteCrash(crash: string): void {
    if (!this.#hasStarted) {
      throw new MediaCtrlError('network', `The ffmpeg decoder at ${this.#setup.coreURL} did not start. ${crash}`);
    }
    if (performance.now() - this.#crashedAt < CRASH_MEMORY_MS) {
      throw new MediaCtrlError('decode', `The ffmpeg decoder crashed twice on this file. ${crash}`, {
        finding: 'crashed',
      });
    }
    this.#crashedAt = performance.now();
  }
}
