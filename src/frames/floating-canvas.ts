/** Shows a canvas in the picture-in-picture window, which takes only a `<video>`. */
export class FloatingCanvas {
  readonly #canvas: HTMLCanvasElement;
  readonly #onPause: () => void;
  #video?: HTMLVideoElement;
  #isFloating = false;

  /** `onPause` is called when the viewer presses the window's own button. */
  constructor(canvas: HTMLCanvasElement, signal: AbortSignal, onPause: () => void) {
    this.#canvas = canvas;
    this.#onPause = onPause;
    signal.addEventListener('abort', () => this.#close());
  }

  get isOpen(): boolean {
    return !!this.#video;
  }

  /** A canvas is captured only when it is drawn on, which `paint` has to do. */
  async open(paint: () => void): Promise<PictureInPictureWindow> {
    this.#video ??= this.#createVideo();
    const video = this.#video;
    try {
      paint();
      await video.play();
      return await video.requestPictureInPicture();
    } catch (error) {
      this.#close();
      throw error;
    }
  }

  #createVideo(): HTMLVideoElement {
    const video = document.createElement('video');
    Object.assign(video, { muted: true, playsInline: true, tabIndex: -1, srcObject: this.#canvas.captureStream() });
    video.className = 'stand-in';
    // Keep the stand-in playing, or the window would not show steps and seeks.
    video.onpause = (): void => {
      this.#onPause();
      video.play().catch(() => this.#close());
    };
    const stage = this.#canvas.parentNode;
    video.addEventListener('enterpictureinpicture', () => {
      this.#isFloating = true;
    });
    video.addEventListener('leavepictureinpicture', ({ type }) => {
      this.#isFloating = false;
      if (!video.parentNode) stage?.dispatchEvent(new Event(type));
      this.#close();
    });
    stage?.append(video);
    return video;
  }

  #close(): void {
    const video = this.#video;
    if (!video) return;
    this.#video = undefined;
    video.onpause = null;
    for (const track of (video.srcObject as MediaStream).getTracks()) track.stop();
    if (this.#isFloating) void Promise.allSettled([document.exitPictureInPicture()]);
    video.srcObject = null;
    video.remove();
  }
}
