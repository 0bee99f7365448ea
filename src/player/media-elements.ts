/** How long to wait for the previous backend to release the `<video>` before creating a new one. */
const RELEASE_TIMEOUT_MS = 1000;

/** Unlocking fails without a user gesture. That is harmless, as the real `play()` reports its own refusal. */
function ignoreRefusal(): void {}

/**
 * The `<video>` and `AudioContext` that a player reuses for all loads and backends. Safari grants autoplay permission
 * per object, and pages keep a reference to the `<video>` for Web Audio.
 */
export class MediaElements {
  readonly stage: HTMLElement;
  #video?: HTMLVideoElement;
  #audioContext?: AudioContext;
  #isAudioLent = false;
  #releasing?: Promise<unknown>;
  /** In picture-in-picture. Tracked by events, as `pictureInPictureElement` omits a detached element. */
  #isFloating = false;
  /** An unused `<video>` in picture-in-picture. It stays on the stage, or Firefox would close its window. */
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

  /** Removes the elements that a backend has added. */
  clearStage(): void {
    this.#waitingVideo = this.#isFloating ? this.#video : undefined;
    for (const child of [...this.stage.childNodes]) {
      // Tracks with `data-kept` belong to the load, not to the backend.
      const isKept = child === this.#frozenFrame || (child as Partial<Element>).matches?.('track[data-kept]');
      if (child !== this.#waitingVideo && !isKept) child.remove();
    }
  }

  /** Covers the stage with a copy of a frame during a change of backend, until `unfreezeFrame()`. */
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

  /** Safari's unlocked context. Undefined elsewhere: the caller then makes one at the audio's own sample rate. */
  lendAudioContext(until: AbortSignal): AudioContext | undefined {
    const context = this.#getAudioContext();
    this.#isAudioLent = true;
    until.addEventListener('abort', () => {
      this.#isAudioLent = false;
      context?.suspend().catch(ignoreRefusal);
    });
    return context;
  }

  /** Plays and pauses within a user gesture, so that a later `play()` is allowed. Do not call during playback. */
  unlockVideo(): void {
    this.video.play().catch(ignoreRefusal);
    this.video.pause();
  }

  /** Resumes the `AudioContext` within a user gesture, so that it may start later. */
  unlockAudio(): void {
    const context = this.#getAudioContext();
    context
      ?.resume()
      .then(() => (this.#isAudioLent ? undefined : context.suspend()))
      .catch(ignoreRefusal);
  }

  /** Keeps the next backend waiting for an engine that resets the `<video>` asynchronously on teardown. */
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

  /** As on `<video>`, picture-in-picture lasts across loads. Call this when there is no more video to show. */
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
