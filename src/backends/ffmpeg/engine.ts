import { MediaCtrlError } from '../../player/errors.js';
import type { Job, Reply, Setup } from './messages.js';

export const INPUT = '/input/file';

/** One worker with ffmpeg and one file in it. It ends with `signal`. */
export class Engine {
  readonly #worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  readonly #signal: AbortSignal;
  readonly #coreURL: string;
  #queue: Promise<unknown> = Promise.resolve();
  #reject?: (reason: unknown) => void;
  #started = false;

  constructor(setup: Setup, signal: AbortSignal) {
    this.#signal = signal;
    this.#coreURL = setup.coreURL;
    this.#worker.postMessage(setup);
    this.#worker.onerror = (event): void => {
      event.preventDefault();
      this.#reject?.(
        new MediaCtrlError('network', 'The worker of the ffmpeg backend could not be loaded.', { cause: event }),
      );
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
    const reply = await new Promise<Reply>((resolve, reject) => {
      this.#reject = reject;
      this.#worker.onmessage = ({ data }: MessageEvent<Reply>): void => resolve(data);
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
