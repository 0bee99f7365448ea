/** How long the next backend waits for the last one to let go of the `<video>`, before it takes a new one. */
const RELEASE_TIMEOUT_MS = 1000;

/** Without a gesture there is nothing to gain, and a real start reports its own refusal. */
function ignoreRefusal(): void {}

/**
 * What a player plays through, kept for all its loads and backends. Safari grants the right to play to each `<video>` and
 * `AudioContext`, and pages hold on to the `<video>` for Web Audio.
 */
export class MediaElements {
  readonly stage: HTMLElement;
  #video?: HTMLVideoElement;
  #audioContext?: AudioContext;
  #isAudioLent = false;
  #releasing?: Promise<unknown>;
  /** Tracked by events: `pictureInPictureElement` does not name an element that has left the document. */
  #isFloating = false;
  /** A floating `<video>` that no backend uses. It stays on the stage, or Firefox would close its window. */
  #waitingVideo?: HTMLVideoElement;
  #frozenFrame?: HTMLCanvasElement;

  constructor(stage: HTMLElement) {
    this.stage = stage;
  }

  get video(): HTMLVideoElement {
    this.#video ??= this.#createVideo();
    return this.#video;
  }

  /** Puts the `<video>` on the stage. */
  showVideo(): HTMLVideoElement {
    const { video } = this;
    if (this.#waitingVideo !== video) this.#waitingVideo?.remove();
    this.#waitingVideo = undefined;
    if (!video.parentNode) this.stage.append(video);
    return video;
  }

  /** Takes away what a backend has shown. */
  clearStage(): void {
    this.#waitingVideo = this.#isFloating ? this.#video : undefined;
    for (const child of [...this.stage.childNodes]) {
      // Tracks that are kept belong to the load.
      const isKept = child === this.#frozenFrame || (child as Partial<Element>).matches?.('track[data-kept]');
      if (child !== this.#waitingVideo && !isKept) child.remove();
    }
  }

  /** Covers the stage with a copy of a frame while one backend gives way to the next, until `unfreezeFrame()`. */
  freezeFrame(frame: CanvasImageSource, width: number, height: number): void {
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    canvas.style.zIndex = '2';
    try {
      canvas.getContext('2d')!.drawImage(frame, 0, 0, width, height);
    } catch {
      // A backend that has failed may have no frame left.
    }
    this.unfreezeFrame();
    this.#frozenFrame = canvas;
    this.stage.prepend(canvas);
  }

  unfreezeFrame(): void {
    this.#frozenFrame?.remove();
    this.#frozenFrame = undefined;
  }

  /** Gives nothing where audio can as well make a context of its own, at its own rate. */
  lendAudioContext(until: AbortSignal): AudioContext | undefined {
    const context = this.#getAudioContext();
    this.#isAudioLent = true;
    until.addEventListener('abort', () => {
      this.#isAudioLent = false;
      context?.suspend().catch(ignoreRefusal);
    });
    return context;
  }

  /** Uses the viewer's gesture to gain the right to play later. Not for a `<video>` that is playing. */
  unlockVideo(): void {
    this.video.play().catch(ignoreRefusal);
    this.video.pause();
  }

  /** The same for Web Audio. */
  unlockAudio(): void {
    const context = this.#getAudioContext();
    context
      ?.resume()
      .then(() => (this.#isAudioLent ? undefined : context.suspend()))
      .catch(ignoreRefusal);
  }

  /** For an engine that resets the `<video>` some time after it was told to end. */
  releaseVideoAfter(work: Promise<unknown>): void {
    const video = this.#video;
    this.#releasing = new Promise<void>((resolve) => {
      const timeout = setTimeout(() => {
        if (this.#video === video) this.#video = undefined;
        resolve();
      }, RELEASE_TIMEOUT_MS);
      void Promise.allSettled([work]).then(() => resolve(clearTimeout(timeout)));
    });
  }

  /** Resolves when the next backend may use the `<video>`. */
  async whenFree(): Promise<void> {
    await this.#releasing;
  }

  /** As on `<video>`, the floating window lasts across loads. To be called when it has nothing more to show. */
  closeFloatingWindow(): void {
    if (!this.#isFloating) return;
    this.#waitingVideo?.remove();
    this.stage.ownerDocument.exitPictureInPicture().catch(() => {
      // It has closed by itself.
    });
  }

  /** To be called when the player has left the page. */
  putAway(): void {
    this.closeFloatingWindow();
    void this.#audioContext?.close();
    this.#audioContext = undefined;
  }

  /** Only Safari has an audio session, and only there does each context need a gesture. */
  #getAudioContext(): AudioContext | undefined {
    if ('audioSession' in navigator) this.#audioContext ??= new AudioContext();
    return this.#audioContext;
  }

  #createVideo(): HTMLVideoElement {
    const video = document.createElement('video');
    // Firefox would make it a tab stop.
    video.tabIndex = -1;
    video.playsInline = true;
    video.addEventListener('enterpictureinpicture', () => {
      this.#isFloating = true;
    });
    video.addEventListener('leavepictureinpicture', ({ type }) => {
      this.#isFloating = false;
      if (!video.parentNode) this.stage.dispatchEvent(new Event(type));
      this.#waitingVideo?.remove();
    });
    return video;
  }
}
