// Runs on the audio thread. It imports nothing, so that bundlers can ship it as a plain file.
export {};

declare const AudioWorkletProcessor: new () => { readonly port: MessagePort };
declare function registerProcessor(name: string, processor: unknown): void;

const BATCH_FRAMES = 1024;

registerProcessor(
  'media-ctrl-capture',
  class extends AudioWorkletProcessor {
    #batch: Float32Array<ArrayBuffer>[] = [];
    #filled = 0;

    process([channels = []]: Float32Array[][]): boolean {
      const [first] = channels;
      if (!first) return true;
      channels.forEach((samples, index) => {
        this.#batch[index] ??= new Float32Array(BATCH_FRAMES);
        this.#batch[index].set(samples, this.#filled);
      });
      this.#filled += first.length;
      if (this.#filled >= BATCH_FRAMES) {
        const buffers = this.#batch.map(({ buffer }) => buffer);
        this.port.postMessage(this.#batch, buffers);
        this.#batch = [];
        this.#filled = 0;
      }
      return true;
    }
  },
);
