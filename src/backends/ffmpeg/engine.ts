import type { BackendContext } from '../../player/backend.js';
import { MediaCtrlError } from '../../util/errors.js';
import { brokenConnectionError, refusedError } from '../../io/network-errors.js';
import { TaskQueue } from '../../util/task-queue.js';
import { toBlocks } from './blocks.js';
import { fetchRange } from './fetch-stretch.js';
import type { BlockMessage, FromWorker, Job, RawFrame, Reply, Setup, ByteRange, ToWorker } from './messages.js';
import { startWorker } from './start-worker.js';

/** A worker that has not ended a cancelled job after this long is replaced. */
const CANCEL_TIMEOUT_MS = 500;
/** A second crash within this time is reported. */
const CRASH_MEMORY_MS = 60_000;
const MOST_FIRST_BLOCKS = 16;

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
  #partner?: Engine;
  /** What has been fetched to probe the file. Every job reads that again, so a partner will need it. */
  readonly #firstBlocks: BlockMessage[] = [];
  readonly #queue = new TaskQueue();
  /** The job that the worker has. */
  #pending?: Order & { resolve(reply: Reply): void; reject(reason: unknown): void };
  #hasStarted = false;
  #crashedAt = -Infinity;

  constructor(setup: Setup, context: BackendContext) {
    const { signal } = context;
    this.#setup = setup;
    this.#context = context;
    signal.addEventListener('abort', () => this.#endWorker(signal.reason));
  }

  /** One at a time. After a crash, `describe` is asked again for the job that a new worker gets. */
  run(describe: () => Job, order: Order = {}): Promise<Reply> {
    return this.#queue.run(() => this.#runUntilDone(describe, order));
  }

  /** A second engine for the same file. It follows this one, and is given what this one fetches. */
  startPartner(): Engine {
    const partner = new Engine(this.#setup, this.#context);
    partner.#worker = partner.#startWorker();
    this.#partner = partner;
    for (const block of this.#firstBlocks.splice(0)) this.#passOn(block);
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
      if (reply.readFailure) {
        const { status } = reply.readFailure;
        throw status ? refusedError(status) : brokenConnectionError();
      }
      if (!reply.crash) return reply;
      this.#noteCrash(reply.crash);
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
    const worker = startWorker();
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
    this.#context.report.changed('buffered');
    if (message.type === 'started') this.#hasStarted = true;
    if (message.type === 'block') this.#passOn(message);
    if (message.type === 'fetch') void this.#fetch(message.id, message.range);
    if (message.type === 'reply') this.#pending?.resolve(message.reply);
  }

  async #fetch(id: number, range: ByteRange): Promise<void> {
    const worker = this.#worker;
    const answer = await fetchRange(this.#context, range);
    if (worker !== this.#worker) return;
    if (!(answer instanceof Uint8Array)) return this.tell({ type: 'fetched', id, failure: answer });
    for (const block of toBlocks(answer, range.start)) {
      this.#passOn({ ...block, bytes: block.bytes.slice() });
      this.tell(block, [block.bytes.buffer]);
    }
    this.tell({ type: 'fetched', id });
  }

  #passOn(block: BlockMessage): void {
    if (this.#partner) this.#partner.tell(block, [block.bytes.buffer]);
    else if (this.#firstBlocks.length < MOST_FIRST_BLOCKS) this.#firstBlocks.push(block);
  }

  #endWorker(reason?: unknown): void {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#pending?.reject(reason);
  }

  /** Throws unless the job is to have another try. */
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
