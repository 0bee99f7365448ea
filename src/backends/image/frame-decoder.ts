/** Whether the decoder has this format, and yet cannot make out the size and the frames of the image. */
export async function hasDamagedHeader(type: string, data: Uint8Array<ArrayBuffer>): Promise<boolean> {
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

/** Decodes any frame of an animation, one call at a time. The caller closes each frame. */
export class FrameDecoder {
  readonly #init: ImageDecoderInit;
  #decoder: ImageDecoder;
  #last = -1;
  /**
   * Firefox keeps each frame that it decodes, and hands out that very object. Closing it frees the memory, but for
   * good: so skipped frames are closed too, and going back takes a new decoder.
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

  /** How long each frame shows, in ms, for formats whose headers we do not read. */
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
