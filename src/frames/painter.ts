import { FRAME_PAINTED, type Frame } from './frame-source.js';
import { hasHardware } from './hardware.js';
import { drawsFramesWastefullyInSoftware } from './quirks.js';
import { windowOf } from '../util/dom.js';
import type { Surface } from './surface.js';

type Screen = Pick<Surface, 'video' | 'width' | 'height'>;

/** Shows frames on a canvas over the `<video>`, which the same styles fit to the player. */
export class Painter {
  readonly canvas = document.createElement('canvas');
  readonly #screen: Screen;
  #putsPixels = false;
  #pixels?: ImageData;
  /** A scratch canvas for anamorphic video, as `putImageData` cannot scale. */
  #unscaled?: OffscreenCanvas;

  constructor(screen: Screen) {
    this.#screen = screen;
    this.canvas.style.zIndex = '1';
    this.canvas.style.pointerEvents = 'none';
  }

  paint(frame: Frame): void {
    frame.draw(this.#prepare());
    this.#tell(frame);
  }

  /** Chooses between `drawImage` and `putImageData` for `paintInSeries`, which uses the first until this resolves. */
  async findQuickestWay(): Promise<void> {
    this.#putsPixels = drawsFramesWastefullyInSoftware() && !(await hasHardware());
  }

  /** As `paint`, but faster for playback. Each call must finish before the next. */
  async paintInSeries(frame: Frame, isStillWanted: () => boolean): Promise<void> {
    const image = this.#putsPixels ? frame.toVideoFrame?.() : undefined;
    if (!image) return this.paint(frame);
    try {
      const { width, height } = image.visibleRect!;
      const isFitting = this.#pixels?.width === width && this.#pixels.height === height;
      const pixels = isFitting ? this.#pixels! : new ImageData(width, height);
      this.#pixels = pixels;
      await image.copyTo(pixels.data, { format: 'RGBA' });
      if (!isStillWanted()) return;
      // Chromium's software compositor scales a canvas with alpha a third faster, but only an opaque frame may use one.
      this.#put(pixels, this.#prepare({ alpha: image.format?.includes('A') === false }));
      this.#tell(frame);
    } finally {
      image.close();
    }
  }

  /** Removes the canvas and frees its memory. */
  clear(): void {
    this.canvas.remove();
    this.canvas.width = 0;
    this.#pixels = this.#unscaled = undefined;
  }

  #put(pixels: ImageData, context: CanvasRenderingContext2D): void {
    const { width, height } = this.canvas;
    if (pixels.width === width && pixels.height === height) return context.putImageData(pixels, 0, 0);
    const isFitting = this.#unscaled?.width === pixels.width && this.#unscaled.height === pixels.height;
    const unscaled = isFitting ? this.#unscaled! : new OffscreenCanvas(pixels.width, pixels.height);
    this.#unscaled = unscaled;
    unscaled.getContext('2d')!.putImageData(pixels, 0, 0);
    context.drawImage(unscaled, 0, 0, width, height);
  }

  #tell({ time }: Frame): void {
    this.#screen.video.context.stage.dispatchEvent(new CustomEvent(FRAME_PAINTED, { detail: time }));
  }

  #prepare(settings: CanvasRenderingContext2DSettings = { alpha: false }): CanvasRenderingContext2D {
    const { canvas } = this;
    const { video, width, height } = this.#screen;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    if (!canvas.parentNode) video.context.stage.prepend(canvas);
    return canvas.getContext('2d', settings)!;
  }
}

/** A page that is not being rendered gets no animation frames. */
const PAINT_TIMEOUT_MS = 40;

/** Resolves when the browser draws the page next. */
export function nextPaint(element: Element): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, element.ownerDocument.hidden ? 0 : PAINT_TIMEOUT_MS);
    windowOf(element).requestAnimationFrame(() => resolve(clearTimeout(timer)));
  });
}
