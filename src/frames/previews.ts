import { SMALL_FILE_BYTES } from '../io/http.js';
import { yieldToPlayback } from '../io/playback-first.js';
import type { Previews, SeekUnderWay } from '../player/frames.js';
import { unlessAborted } from '../util/abort.js';
import { delay } from '../util/delay.js';
import { TaskQueue } from '../util/task-queue.js';
import type { Frame, StillSource } from './frame-source.js';
import { Painter } from './painter.js';
import type { Surface } from './surface.js';

/** The pointer often stays within one GOP, so the last decoded frame is kept for this long. */
const KEPT_MS = 2000;
/** A request or a decoder that hangs must not hold up all later previews. */
const TIMEOUT_MS = 15_000;
/** A seek that lands within this time gets no preview over the video. */
const QUICK_SEEK_MS = 60;
/** How often the position is polled during a drag. */
const FOLLOW_MS = 16;
const SMALL_FRAME_PIXELS = 960 * 540;

/** `size` is the file's, in bytes. A small clip may have only one key frame and is cheap to decode, so gets exact frames. */
export function previewsOf(surface: Surface, frames: StillSource, size: number): Previews {
  const isSmall = size <= SMALL_FILE_BYTES && surface.width * surface.height <= SMALL_FRAME_PIXELS;
  const exact: StillSource = { keyFrameAt: (time) => Promise.resolve(time), frameAt: (time) => frames.frameAt(time) };
  const { element, context } = surface.video;
  // During a drag there is no playback to starve.
  const whenFree = async (): Promise<void> =>
    yieldToPlayback(element, await context.file.resource(), context.signal, () => element.seeking);
  return new KeyFramePreviews(surface, isSmall ? exact : frames, whenFree);
}

/** Thumbnails for the timeline, and full-size key frames over the `<video>` while it seeks during a drag. */
export class KeyFramePreviews implements Previews {
  readonly #surface: Surface;
  readonly #source: StillSource;
  readonly #whenFree?: () => Promise<void>;
  readonly #painter: Painter;
  /** One frame is decoded at a time. */
  readonly #queue = new TaskQueue();
  readonly #exactQueue = new TaskQueue();
  #kept?: { time: number; frame: Frame };
  #keptTimer?: ReturnType<typeof setTimeout>;
  #isGlimpsing = false;

  constructor(surface: Surface, source: StillSource, whenFree?: () => Promise<void>) {
    const { signal } = surface.video.context;
    this.#surface = surface;
    this.#source = source;
    this.#whenFree = whenFree;
    this.#painter = new Painter(surface);
    signal.addEventListener('abort', () => this.#letGo());
    surface.video.element.addEventListener('play', () => this.#letGo(), { signal });
  }

  async draw(time: number, context: OffscreenCanvasRenderingContext2D, isExact: boolean): Promise<boolean> {
    if (isExact) await this.#whenFree?.();
    const needsRun = isExact && (await this.#source.keyFrameAt(time)) !== time;
    if (!needsRun) return this.#withFrameNear(time, (frame) => frame.draw(context));
    // An exact frame is slow, so it has its own queue and does not hold up the key frames for a moving pointer.
    return this.#exactQueue.run(async () => {
      await this.#whenFree?.();
      const frame = await unlessAborted(AbortSignal.timeout(TIMEOUT_MS), this.#source.frameAt(time));
      frame?.draw(context);
      frame?.close();
      return !!frame;
    });
  }

  async glimpse(seek: SeekUnderWay): Promise<void> {
    if (this.#isGlimpsing) return;
    this.#isGlimpsing = true;
    let hasLanded = false;
    const landed = (async (): Promise<void> => {
      while (seek.seeking && !this.#surface.video.context.signal.aborted) await seek.landing;
      hasLanded = true;
      this.#isGlimpsing = false;
      this.#painter.clear();
    })();
    let shownTime: number | undefined;
    for (;;) {
      await Promise.race([landed, delay(shownTime === undefined ? QUICK_SEEK_MS : FOLLOW_MS)]);
      if (hasLanded) return;
      if (seek.time === shownTime) continue;
      shownTime = seek.time;
      await this.#withFrameNear(shownTime, (frame) => hasLanded || this.#painter.paint(frame));
    }
  }

  #withFrameNear(time: number, use: (frame: Frame) => unknown): Promise<boolean> {
    return this.#queue.run(async () => {
      await this.#whenFree?.();
      const frame = await unlessAborted(AbortSignal.timeout(TIMEOUT_MS), this.#frameNear(time));
      if (frame) use(frame);
      return !!frame;
    });
  }

  async #frameNear(wanted: number): Promise<Frame | undefined> {
    const time = await this.#source.keyFrameAt(wanted);
    if (this.#kept?.time !== time) {
      const frame = await this.#source.frameAt(time);
      this.#letGo();
      this.#kept = frame && { time, frame };
    }
    clearTimeout(this.#keptTimer);
    if (this.#surface.video.context.signal.aborted) this.#letGo();
    else this.#keptTimer = setTimeout(() => this.#letGo(), KEPT_MS);
    return this.#kept?.frame;
  }

  #letGo(): void {
    this.#kept?.frame.close();
    this.#kept = undefined;
  }
}
