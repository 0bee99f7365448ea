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
      const [first, again] = [await this.#take(0), await this.#take(0)];
      this.#keepsFrames = first === again;
      first.close();
      again.close();
    }
    if (this.#keepsFrames && index <= this.#last) {
      this.#decoder.close();
      this.#decoder = new ImageDecoder(this.#init);
      this.#last = -1;
    }
    while (this.#keepsFrames && this.#last + 1 < index) (await this.#take(this.#last + 1)).close();
    return this.#take(index);
  }

  /** How long each frame shows, in ms, for formats whose headers we do not read. */
  async decodeDelays(): Promise<number[]> {
    await Promise.all([this.#decoder.tracks.ready, this.#decoder.completed]);
    const { animated, frameCount } = this.#decoder.tracks.selectedTrack!;
    const delays: number[] = [];
    while (animated && delays.length < frameCount) {
      const frame = await this.decode(delays.length);
      delays.push((frame.duration ?? 0) / 1000);
      frame.close();
    }
    return delays;
  }

  close(): void {
    this.#decoder.close();
  }

  async #take(frameIndex: number): Promise<VideoFrame> {
    const { image } = await this.#decoder.decode({ frameIndex });
    this.#last = frameIndex;
    return image;
  }
}
