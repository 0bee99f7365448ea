import type { Aim, AimedStep, FrameInfo, Frames, Moment, TrickPlayFrames } from '../player/frames.js';
import type { Move } from './frame-buffer.js';
import { FrameOverlay } from './frame-overlay.js';
import { FrameSeeker } from './frame-seeker.js';
import type { FrameSource } from './frame-source.js';
import { frameAfter, isSameFrame, JUST_BEFORE, walk, type FrameIndex, type Timeline } from './frame-times.js';
import { Numbering } from './numbering.js';
import { nextPaint } from './painter.js';
import { difference, likenessOf, timestampOf } from './shown-frame.js';
import { seeksToNeighbour } from './quirks.js';
import { StepDecoder } from './step-decoder.js';
import type { Surface } from './surface.js';

/** A frame on screen that is this far from the position is left over from before a seek. */
const STALE_SECONDS = 2;

/** A position this long after the start of its frame may lie in a gap. */
const GAP_SECONDS = 0.1;

/** Encoders seldom put more B-frames than this in a row. */
const EARLY_LANDINGS = [-2, -3, -4, -5, -6, -7, -8];

/** Returns the thumbnail (`likenessOf`) of the frame with that timestamp. */
type Look = (frame: number) => Promise<Uint8ClampedArray | undefined>;

interface Options {
  /** Decodes the frames, to be painted. Without it each step is a seek. */
  readonly source?: FrameSource;
  /** The browser plays the file natively, not through Media Source Extensions. */
  readonly hasFileTimeline?: boolean;
  /** A seek may show one of the frames before its target. */
  readonly mayLandEarly?: boolean;
}

export async function openStepper(surface: Surface, index: FrameIndex, options: Options = {}): Promise<Frames> {
  // Chromium counts the duration of a fragmented MP4 from its first frame, and positions from 0.
  const start = options.hasFileTimeline ? Math.max(0, await index.frameAt(0)) : 0;
  const timeline = {
    ...index,
    get end(): number {
      return start + surface.video.duration;
    },
  };
  return new FrameStepper(surface, timeline, options);
}

/** Steps by whole frames: it paints decoded frames where it can, and otherwise seeks. */
class FrameStepper implements Frames {
  readonly #surface: Surface;
  readonly #video: HTMLVideoElement & { webkitDisplayingFullscreen?: boolean };
  readonly #timeline: Timeline;
  readonly #source?: FrameSource;
  readonly #mayLandEarly: boolean;
  readonly #decoder?: StepDecoder;
  readonly #seeker: FrameSeeker;
  readonly #numbering: Numbering;
  readonly #overlay: FrameOverlay;
  /** The frame that the `<video>` was last found to show, at that position. */
  #known?: { time: number; frame: number };
  #hasGuessed = false;

  constructor(surface: Surface, timeline: Timeline, { source, mayLandEarly = false }: Options) {
    this.#surface = surface;
    this.#video = surface.video.element;
    this.#timeline = timeline;
    this.#source = source;
    this.#mayLandEarly = mayLandEarly;
    this.#decoder = source && new StepDecoder(source, surface.width * surface.height);
    this.#seeker = new FrameSeeker(surface, timeline);
    this.#numbering = new Numbering(timeline);
    this.#overlay = new FrameOverlay(surface, mayLandEarly);
  }

  get overlay(): FrameOverlay | undefined {
    return this.#overlay.isUp ? this.#overlay : undefined;
  }

  step(frames: number, signal: AbortSignal): Promise<boolean> {
    return this.aimedStep({ by: frames }, signal, () => true);
  }

  stepTo(target: number | string, signal: AbortSignal): Promise<boolean> {
    return this.aimedStep({ to: target }, signal, () => true);
  }

  async aimedStep(step: AimedStep, signal: AbortSignal, aim: Aim): Promise<boolean> {
    const isBack = 'at' in step ? step.at < this.#position : 'by' in step && step.by < 0;
    const move = isBack ? 'backward' : 'forward';
    const { frame, hasArrived } = await this.#locate(step, move, signal);
    if (frame === undefined) return false;
    const position = 'at' in step ? step.at : await this.#seeker.timeInside(frame);
    signal.throwIfAborted();
    return aim(position) && (await this.#show(frame, position, move, signal)) && hasArrived;
  }

  async #locate(step: AimedStep, move: Move, signal: AbortSignal): Promise<{ frame?: number; hasArrived: boolean }> {
    if ('at' in step) return { frame: await this.#frameAt(step.at), hasArrived: true };
    if ('to' in step) return { frame: await this.#numbering.find(step.to), hasArrived: true };
    const from = await this.#frameToStepFrom((frame) => this.#lookForStep(frame, move, signal));
    const found = await walk(this.#timeline, from, step.by, signal);
    // With no frame in that direction, the position stays as it is.
    return !found.hasArrived && isSameFrame(found.frame, from) ? { hasArrived: false } : found;
  }

  async describe(time: number): Promise<FrameInfo> {
    return this.#numbering.describe(await this.#frameAt(time));
  }

  async endOf(time: number): Promise<number> {
    const { frameAt, end } = this.#timeline;
    return (await frameAfter(frameAt, await this.#frameAt(time), end)) ?? end;
  }

  async startTimecode(): Promise<string | undefined> {
    return this.#timeline.startTimecode?.();
  }

  get trickPlay(): TrickPlayFrames | undefined {
    const source = this.#source;
    if (!source || this.#isShownElsewhere) return undefined;
    return {
      keyFrameAt: (time) => source.keyFrameAt(time),
      prepare: (time, speed, steps) => this.#overlay.awaitNext(() => this.#prepare(time, speed, steps)),
    };
  }

  async #prepare(at: number, speed: number, steps: AbortSignal): ReturnType<TrickPlayFrames['prepare']> {
    const time = await this.#frameAt(at);
    const position = await this.#seeker.timeInside(time);
    const frame = await this.#decoder?.get(time, speed < 0 ? 'shuttle' : 'forward', steps);
    if (!frame) return undefined;
    return (): void => {
      const isShown = this.#overlay.isUp && isSameFrame(this.#overlay.frame, time);
      if (!isShown) this.#overlay.show(frame, position, (catchingUp) => this.#seeker.show(time, catchingUp));
    };
  }

  async describeShown(moment: Moment): Promise<FrameInfo> {
    const { signal } = this.#surface.video.context;
    const done = new AbortController();
    const decoder = this.#source && new StepDecoder(this.#source, this.#surface.width * this.#surface.height);
    signal.addEventListener('abort', () => done.abort(), { signal: done.signal });
    const look: Look = async (time) => {
      const frame = await decoder?.get(time, 'forward', done.signal);
      return frame && likenessOf(frame);
    };
    return this.#numbering.describe(await this.#frameOf(moment, look).finally(() => done.abort()));
  }

  async #frameOf({ time, picture, isPresent }: Moment, look: Look): Promise<number> {
    const told = picture && timestampOf(picture, this.#surface.video);
    if (told !== undefined) return this.#frameAt(told);
    const onScreen = isPresent() ? await this.#currentFrame(look) : undefined;
    if (onScreen !== undefined && isPresent()) return onScreen;
    const frame = await this.#frameAt(time);
    return picture ? this.#recognise(frame, look, picture) : frame;
  }

  #frameAt(time: number): Promise<number> {
    return this.#timeline.frameAt(Math.min(time, this.#timeline.end - JUST_BEFORE));
  }

  get #position(): number {
    return this.overlay?.time ?? this.#surface.video.currentTime;
  }

  /** Picture-in-picture, native fullscreen and remote playback show the `<video>` without our canvas. */
  get #isShownElsewhere(): boolean {
    const video = this.#video;
    const isFloating = (video.getRootNode() as ShadowRoot).pictureInPictureElement === video;
    return isFloating || !!video.webkitDisplayingFullscreen || video.remote?.state === 'connected';
  }

  async #show(time: number, position: number, move: Move, signal: AbortSignal): Promise<boolean> {
    const frame = await this.#overlay.awaitNext(async () =>
      this.#isShownElsewhere ? undefined : this.#decoder?.get(time, move, signal),
    );
    signal.throwIfAborted();
    if (!frame) return isSameFrame(await this.#seekTo(time, signal), time);
    this.#overlay.show(frame, position, (catchingUp) => this.#seeker.show(time, catchingUp));
    await nextPaint(this.#video);
    return true;
  }

  async #seekTo(time: number, signal: AbortSignal): Promise<number> {
    let frame = time;
    await this.#overlay.liftAfter(async () => {
      frame = await this.#seeker.show(time, signal);
    });
    this.#known = { time: this.#surface.video.currentTime, frame };
    return frame;
  }

  async #lookForStep(time: number, move: Move, signal: AbortSignal): ReturnType<Look> {
    const frame = await this.#decoder?.get(time, move, signal);
    if (frame) return likenessOf(frame);
    await this.#seekTo(time, signal);
    return likenessOf(this.#video);
  }

  /** In Chromium, a seek to the very end may leave the old frame on screen. Then step from the position instead. */
  async #frameToStepFrom(look: Look): Promise<number> {
    const onScreen = await this.#currentFrame(look);
    if (this.#overlay.isUp) return onScreen;
    const atPosition = await this.#frameAt(this.#surface.video.currentTime);
    return Math.abs(onScreen - atPosition) < STALE_SECONDS ? onScreen : atPosition;
  }

  async #currentFrame(look: Look): Promise<number> {
    const video = this.#video;
    const time = this.#surface.video.currentTime;
    if (this.#overlay.isUp) return this.#frameAt(this.#overlay.frame);
    if (this.#known?.time === time) return this.#known.frame;
    const told = await this.#seeker.toldFrame();
    if (told !== undefined) return told;
    const frame = await this.#frameAt(time);
    // Near the end of a gap, Firefox shows the frame after it.
    const mayBeNeighbour = !!this.#source && (time - frame > GAP_SECONDS || seeksToNeighbour());
    if (!video.paused || !(video.played.length || this.#mayLandEarly || mayBeNeighbour)) return frame;
    const recognised = await this.#recognise(frame, look, video);
    if (this.#surface.video.currentTime === time) this.#known = { time, frame: recognised };
    return recognised;
  }

  /**
   * After playback, the frame on screen is often a neighbour of the one at `currentTime`. If the browser does not say
   * which, compare thumbnails of the candidates with the screen.
   */
  async #recognise(frame: number, look: Look, picture: CanvasImageSource): Promise<number> {
    const onScreen = likenessOf(picture);
    if (!onScreen) return this.#guess(frame);
    const hasJustSought = this.#surface.video.landed?.time === this.#surface.video.currentTime;
    let best = { frame, difference: Infinity };
    const offsets = [...(hasJustSought ? [0, 1] : [1, 0]), 2, -1, ...(this.#mayLandEarly ? EARLY_LANDINGS : [])];
    for (const offset of offsets) {
      const { frame: candidate } = await walk(this.#timeline, frame, offset);
      const likeness = await look(candidate);
      const apart = likeness ? difference(likeness, onScreen) : Infinity;
      if (apart < best.difference) best = { frame: candidate, difference: apart };
      if (apart === 0) break;
    }
    return best.frame;
  }

  /** The pixels are cross-origin, so assume the frame at `currentTime`, and warn once if playback ended there. */
  #guess(frame: number): number {
    const { context, landed, currentTime } = this.#surface.video;
    if (this.#hasGuessed || landed?.time === currentTime) return frame;
    this.#hasGuessed = true;
    const message = "The frame may be one off, as that of another origin's video cannot be read without crossorigin.";
    context.report.warn('not-readable', message);
    return frame;
  }
}
