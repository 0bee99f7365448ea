/** A file that is truncated within its header is at most this long. Only those are test-decoded. */
const MAX_HEADER_BYTES = 4096;

/** Decodes any frame of an animation, one call at a time. The caller closes each frame. */
export interface FrameDecoder {
  decode(index: number): Promise<VideoFrame | ImageBitmap>;
  /** How long each frame shows, in ms, for formats whose headers we do not read. */
  decodeDelays?(): Promise<number[]>;
  close(): void;
}

/** Safari has no `ImageDecoder`, and other browsers have none on plain HTTP. */
export const hasImageDecoder = (): boolean => 'ImageDecoder' in globalThis;

/** Whether the browser is known to fail on the image's header, which has its size and frames. */
export async function hasDamagedHeader(type: string, data: Uint8Array<ArrayBuffer>): Promise<boolean> {
  if (!hasImageDecoder()) return data.length <= MAX_HEADER_BYTES && !(await decodesAsStill(type, data));
  if (!(await ImageDecoder.isTypeSupported(type))) return false;
  const decoder = new ImageDecoder({ type, data });
  try {
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    return false;
  } catch {
    return true;
  } finally {
    decoder.close();
  }
}

async function decodesAsStill(type: string, data: Uint8Array<ArrayBuffer>): Promise<boolean> {
  const image = await createImageBitmap(new Blob([data], { type })).catch(() => undefined);
  image?.close();
  return !!image;
}

export class WebCodecsDecoder implements FrameDecoder {
  readonly #init: ImageDecoderInit;
  #decoder: ImageDecoder;
  #last = -1;
  /**
   * Firefox caches each decoded frame and returns that same object. Closing it frees the memory, but it cannot be
   * decoded again. So skipped frames are closed too, and going back needs a new decoder.
   */
  #keepsFrames?: boolean;

  constructor(type: string, data: Uint8Array<ArrayBuffer>) {
    this.#init = { type, data, preferAnimation: true };
    this.#decoder = new ImageDecoder(this.#init);
  }

  async decode(index: number): Promise<VideoFrame> {
    if (this.#keepsFrames === undefined) {
      const first = await this.#take(0);
      const again = await this.#take(0).finally(() => first.close());
      this.#keepsFrames = first === again;
      again.close();
    }
    if (this.#keepsFrames) {
      if (index <= this.#last) this.#restart();
      while (this.#last + 1 < index) {
        const skipped = await this.#take(this.#last + 1);
        skipped.close();
      }
    }
    return this.#take(index);
  }

  async decodeDelays(): Promise<number[]> {
    await Promise.all([this.#decoder.tracks.ready, this.#decoder.completed]);
    const track = this.#decoder.tracks.selectedTrack;
    const frameCount = track?.animated ? track.frameCount : 0;
    const delays: number[] = [];
    while (delays.length < frameCount) {
      const frame = await this.decode(delays.length);
      delays.push((frame.duration ?? 0) / 1000);
      frame.close();
    }
    return delays;
  }

  close(): void {
    this.#decoder.close();
  }

  #restart(): void {
    this.#decoder.close();
    this.#decoder = new ImageDecoder(this.#init);
    this.#last = -1;
  }

  async #take(frameIndex: number): Promise<VideoFrame> {
    const { image } = await this.#decoder.decode({ frameIndex });
    this.#last = frameIndex;
    return image;
  }
}
