// What a playback may offer for single frames. Times are in seconds, unless they say otherwise.

/** A video frame. Fields that would need a scan of the whole file are `null`. */
export interface FrameInfo {
  /** Counted from 0. */
  readonly number: number | null;
  /** When it begins, in ms. */
  readonly time: number;
  /** In frames a second, where that is constant. */
  readonly rate: number | null;
  /** SMPTE timecode, such as `00:00:08:12`. Drop-frame timecode has `;` before the frames. */
  readonly timecode: string | null;
}

/** A step by a number of frames, or to a frame number or timecode. */
export type Step = { readonly by: number } | { readonly to: number | string; readonly startTimecode?: string };

/** @internal A step may also lead to the frame at a position. */
export type AimedStep = Step | { readonly at: number };

/** @internal The player's position at the moment when the page asked for the current frame. */
export interface Moment {
  readonly time: number;
  /** What the `<video>` showed then. */
  readonly picture?: VideoFrame;
  /** False once a seek or step has happened since. */
  isPresent(): boolean;
}

/** @internal */
export interface TrickPlayFrames {
  keyFrameAt(time: number): Promise<number>;
  /** Decodes the frame at `time` and returns a function that paints it, or undefined if the caller must seek. */
  prepare(time: number, speed: number, steps: AbortSignal): Promise<(() => void) | undefined>;
}

/** @internal Called with a step's target before it moves. Returns whether the move is allowed. */
export type Aim = (time: number) => boolean;

/** Exact steps, frame numbers and timecodes. */
export interface Frames {
  /** As `Playback.step`. */
  step(frames: number, signal: AbortSignal): Promise<boolean>;
  /** Steps to a frame number or timecode. Does not move if there is no such frame. */
  stepTo(target: number | string, signal: AbortSignal): Promise<boolean>;
  /** The frame that shows at a position. */
  describe(time: number): Promise<FrameInfo>;
  /** @internal Like `describe`, but detects when the frame on screen is a neighbour of the expected one. */
  describeShown?(moment: Moment): Promise<FrameInfo>;
  /** @internal Where the frame at a position ends. */
  endOf?(time: number): Promise<number>;
  /** @internal The file's own timecode of its first frame. */
  startTimecode?(): Promise<string | undefined>;
  /** @internal Present where frames are decoded and painted. */
  readonly trickPlay?: TrickPlayFrames;
  /** @internal */
  readonly overlay?: FrameOverlay;
  /** @internal A step that passes its target to `aim` before it moves. */
  aimedStep?(step: AimedStep, signal: AbortSignal, aim: Aim): Promise<boolean>;
}

/** A decoded frame painted over the backend's video. While it shows, it defines the position and the image. */
export interface FrameOverlay {
  readonly time: number;
  readonly picture: CanvasImageSource;
  /** Call just before `play`, so that playback continues from this frame. */
  liftForPlay(): void;
  /** Runs `move`, and keeps the overlay up until the move's frame shows. */
  liftAfter(move: () => unknown): Promise<void>;
}

export interface SeekUnderWay {
  readonly time: number;
  readonly seeking: boolean;
  readonly landing?: Promise<void>;
}

/** Small frames for the timeline and for `thumbnail()`. */
export interface Previews {
  /** Draws the frame at `time`, or one shortly before unless `isExact`. Resolves false if there is none. */
  draw(time: number, context: OffscreenCanvasRenderingContext2D, isExact: boolean): Promise<boolean>;
  /** @internal Shows preview frames over the video until the latest seek completes. */
  glimpse?(seek: SeekUnderWay): Promise<void>;
}
