import { MediaCtrlError } from '../../player/errors.js';
import type { Job, Reply, Setup } from './messages.js';
import { startWorker } from './start-worker.js';

export const INPUT = '/input/file';

/** One worker with ffmpeg and one file in it. It ends with `signal`. */
export class Engine {
  readonly #worker = startWorker();
  readonly #signal: AbortSignal;
  readonly #coreURL: string;
  #queue: Promise<unknown> = Promise.resolve();
  #resolve?: (reply: Reply) => void;
  #reject?: (reason: unknown) => void;
  #started = false;
  #failure?: MediaCtrlError;

  constructor(setup: Setup, signal: AbortSignal, progressed: () => void) {
    this.#signal = signal;
    this.#worker.onmessage = ({ data }: MessageEvent<Reply | null>): void => {
      progressed();
      if (data) this.#resolve?.(data);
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
      this.#reject?.(this.#failure);
    };
    signal.addEventListener('abort', () => {
      this.#worker.terminate();
      this.#reject?.(signal.reason);
    });
  }

  /** One at a time. A job that has begun cannot be interrupted. */
  run(job: Job): Promise<Reply> {
    const reply = this.#queue.then(() => this.#send(job));
    this.#queue = reply.catch(() => 'The caller of that job is told.');
    return reply;
  }

  async #send(job: Job): Promise<Reply> {
    this.#signal.throwIfAborted();
    if (this.#failure) throw this.#failure;
    const reply = await new Promise<Reply>((resolve, reject) => {
      this.#reject = reject;
      this.#resolve = resolve;
      this.#worker.postMessage(job);
    });
    if (reply.readFailure) throw new MediaCtrlError('network', reply.readFailure);
    if (reply.crash && !this.#started)
      throw new MediaCtrlError('network', `The ffmpeg decoder at ${this.#coreURL} did not start. ${reply.crash}`);
    if (reply.crash) throw new MediaCtrlError('decode', `ffmpeg could not decode this file. ${reply.crash}`);
    this.#started = true;
    return reply;
  }
}
