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
    #isPaused = false;

    constructor() {
      super();
      // Pause and end apply on the audio thread, as a busy page may still have seconds of earlier batches to read.
      this.port.onmessage = ({ data: command }: MessageEvent<'pause' | 'resume' | 'end'>): void => {
        this.#send();
        this.#isPaused = command === 'pause';
        if (command === 'end') this.port.postMessage(null);
      };
    }

    process([channels = []]: Float32Array[][]): boolean {
      const [first] = channels;
      if (!first) return true;
      channels.forEach((samples, index) => {
        this.#batch[index] ??= new Float32Array(BATCH_FRAMES);
        this.#batch[index].set(samples, this.#filled);
      });
      this.#filled += first.length;
      if (this.#filled >= BATCH_FRAMES) this.#send();
      return true;
    }

    #send(): void {
      if (!this.#filled) return;
      const samples = this.#batch.map((channel) => channel.subarray(0, this.#filled));
      this.port.postMessage(
        { samples, isPaused: this.#isPaused },
        samples.map(({ buffer }) => buffer),
      );
      this.#batch = [];
      this.#filled = 0;
    }
  },
);
