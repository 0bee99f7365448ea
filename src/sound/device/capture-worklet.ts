// Runs on the audio thread. It imports nothing, so that bundlers can ship it as a plain file.
export {};

declare const AudioWorkletProcessor: new () => { readonly port: MessagePort };
declare function registerProcessor(name: string, processor: unknown): void;

const BATCH_FRAMES = 1024;

registerProcessor(
  'media-ctrl-capture',
  class extends AudioWorkletProcessor {
    #batch: Float32Array[] = [];
    #filled = 0;

    process([channels = []]: Float32Array[][]): boolean {
      if (!channels.length) return true;
      channels.forEach((samples, index) =>
        (this.#batch[index] ??= new Float32Array(BATCH_FRAMES)).set(samples, this.#filled),
      );
      this.#filled += channels[0]!.length;
      if (this.#filled >= BATCH_FRAMES) {
        this.port.postMessage(
          this.#batch,
          this.#batch.map(({ buffer }) => buffer as ArrayBuffer),
        );
        this.#batch = [];
        this.#filled = 0;
      }
      return true;
    }
  },
);
