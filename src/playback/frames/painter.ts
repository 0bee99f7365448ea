import type { Frame } from './frame-source.js';

/** The `<video>`, and the size at which it shows its picture. */
interface Screen {
  readonly picture: HTMLVideoElement;
  readonly width: number;
  readonly height: number;
}

/** Shows frames on a canvas over the `<video>`, which the same styles fit to the player. */
export class Painter {
  readonly canvas = document.createElement('canvas');
  readonly #screen: Screen;

  constructor(screen: Screen) {
    this.#screen = screen;
    this.canvas.style.zIndex = '1';
    this.canvas.style.pointerEvents = 'none';
  }

  paint(frame: Frame): void {
    const { canvas } = this;
    const { picture, width, height } = this.#screen;
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    frame.draw(canvas.getContext('2d', { alpha: false })!);
    if (!canvas.parentNode) picture.before(canvas);
  }

  /** Uncovers the `<video>`, and lets go of the canvas's memory. */
  clear(): void {
    this.canvas.remove();
    this.canvas.width = 0;
  }
}

/** Where a page is not drawn, no animation frame comes. */
const PAINT_PATIENCE_MS = 40;

/** Resolves when the browser draws the page next. */
export function nextPaint(): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, document.hidden ? 0 : PAINT_PATIENCE_MS);
    requestAnimationFrame(() => resolve(clearTimeout(timer)));
  });
}
