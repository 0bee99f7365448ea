import { MediaCtrlError } from '../../util/errors.js';
import type { FrameDecoder } from './frame-decoder.js';

/** Puts frames on a canvas. Each is closed as soon as it is drawn, so memory does not grow with the animation. */
export class FramePainter {
  readonly canvas = document.createElement('canvas');
  readonly counts = { totalVideoFrames: 0, droppedVideoFrames: 0 };
  readonly #decoder: FrameDecoder;
  #shown?: number;
  #wanted = 0;
  /** The frames on the way to the wanted one are not due, as after a seek. */
  #isJump = false;
  #painting?: Promise<void>;

  constructor(decoder: FrameDecoder) {
    this.#decoder = decoder;
  }

  /** Resolves when the latest requested frame shows. A slow decoder skips those requested in between. */
  show(index: number, { isPlayback = false } = {}): Promise<void> {
    this.#isJump ||= !isPlayback && index !== this.#wanted;
    this.#wanted = index;
    this.#painting ??= this.#catchUp();
    return this.#painting;
  }

  async #catchUp(): Promise<void> {
    try {
      // Yield once, or `finally` could clear `#painting` before `show` has assigned it.
      await Promise.resolve();
      while (this.#shown !== this.#wanted) await this.#paint(this.#wanted);
    } finally {
      this.#painting = undefined;
    }
  }

  async #paint(frameIndex: number): Promise<void> {
    const dropped = this.#isJump ? 0 : Math.max(0, frameIndex - (this.#shown ?? 0) - 1);
    this.#isJump = false;
    const image = await this.#decoder.decode(frameIndex).catch((cause: unknown) => {
      throw new MediaCtrlError('decode', `Frame ${frameIndex + 1} of the animation is damaged.`, { cause });
    });
    const { canvas } = this;
    if (this.#shown === undefined) {
      canvas.width = 'displayWidth' in image ? image.displayWidth : image.width;
      canvas.height = 'displayHeight' in image ? image.displayHeight : image.height;
    }
    const context = canvas.getContext('2d')!;
    context.globalCompositeOperation = 'copy';
    context.drawImage(image, 0, 0);
    image.close();
    this.#shown = frameIndex;
    this.counts.totalVideoFrames += dropped + 1;
    this.counts.droppedVideoFrames += dropped;
  }
}
