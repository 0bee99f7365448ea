import { MediaCtrlError } from '../../player/errors.js';
import { brokenConnectionError, refusedError } from '../../playback/bytes/network-errors.js';
import type { Job, Reply, Setup } from './messages.js';
import { startWorker } from './start-worker.js';

export const INPUT = '/input/file';

/** One worker with ffmpeg and one file in it. It ends with `signal`. */
export class Engine {
  readonly #worker = startWorker();
  readonly #signal: AbortSignal;
  readonly #coreURL: string;
  #queue: Promise<unknown> = Promise.resolve();
  /** Settles the job that the worker has. */
  #pending?: { resolve(reply: Reply): void; reject(reason: unknown): void };
  #hasFinishedJob = false;
  #failure?: MediaCtrlError;

  constructor(setup: Setup, signal: AbortSignal, progressed: () => void) {
    this.#signal = signal;
    this.#worker.onmessage = ({ data }: MessageEvent<Reply | null>): void => {
      progressed();
      if (data) this.#pending?.resolve(data);
    };
    this.#coreURL = setup.coreURL;
    this.#worker.postMessage(setup);
    this.#worker.onerror = (event): void => {
      event.preventDefault();
      this.#failure = new MediaCtrlError(
        'network',
        'The worker of the ffmpeg backend did not start. A content security policy must allow worker-src blob:.',
        { cause: event },
      );
      this.#pending?.reject(this.#failure);
    };
    signal.addEventListener('abort', () => {
      this.#worker.terminate();
      this.#pending?.reject(signal.reason);
    });
  }

  /** One at a time. A job that has begun cannot be interrupted. */
  run(job: Job): Promise<Reply> {
    const reply = this.#queue.then(() => this.#send(job));
    this.#queue = reply.catch(() => {
      // The caller of that job is told.
    });
    return reply;
  }

  async #send(job: Job): Promise<Reply> {
    this.#signal.throwIfAborted();
    if (this.#failure) throw this.#failure;
    const reply = await new Promise<Reply>((resolve, reject) => {
      this.#pending = { resolve, reject };
      this.#worker.postMessage(job);
    });
    if (reply.readFailure) {
      const { status } = reply.readFailure;
      throw status ? refusedError(status) : brokenConnectionError();
    }
    if (reply.crash) throw this.#explainCrash(reply.crash);
    this.#hasFinishedJob = true;
    return reply;
  }

  #explainCrash(crash: string): MediaCtrlError {
    if (this.#hasFinishedJob) return new MediaCtrlError('decode', `ffmpeg could not decode this file. ${crash}`);
    return new MediaCtrlError('network', `The ffmpeg decoder at ${this.#coreURL} did not start. ${crash}`);
  }
}
