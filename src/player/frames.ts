// What a playback may offer for single frames. Times are in seconds, unless they say otherwise.

/** A frame. What cannot be known without reading the file through is `null`. */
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

/** By so many frames, or to a frame's number or timecode. */
export type Step = { readonly by: number } | { readonly to: number | string; readonly startTimecode?: string };

/** @internal A step may also lead to the frame at a position. */
export type AimedStep = Step | { readonly at: number };

/** @internal When the page asked which frame shows. */
export interface Moment {
  readonly time: number;
  /** What the `<video>` showed then. */
  readonly picture?: VideoFrame;
  /** Nothing has moved since. */
  isPresent(): boolean;
}

/** @internal */
export interface TrickPlayFrames {
  keyFrameAt(time: number): Promise<number>;
  /** Decodes the frame at a position, and gives the function that paints it. It gives none where that has to be sought. */
  prepare(time: number, speed: number, steps: AbortSignal): Promise<(() => void) | undefined>;
}

/** @internal Announces the position that a step leads to, and tells whether it may go there. */
export type Aim = (time: number) => boolean;

/** Exact steps, frame numbers and timecodes. */
export interface Frames {
  /** As `Playback.step`. */
  step(frames: number, signal: AbortSignal): Promise<boolean>;
  /** The same, to a frame's number or timecode. It does not move if there is no such frame. */
  stepTo(target: number | string, signal: AbortSignal): Promise<boolean>;
  /** The frame that shows at a position. */
  describe(time: number): Promise<FrameInfo>;
  /** @internal The same, for frames that can tell when the one on screen is a neighbour of that. */
  describeShown?(moment: Moment): Promise<FrameInfo>;
  /** @internal Where the frame at a position ends. */
  endOf?(time: number): Promise<number>;
  /** @internal The file's own timecode of its first frame. */
  startTimecode?(): Promise<string | undefined>;
  /** @internal Present where frames are decoded and painted. */
  readonly trickPlay?: TrickPlayFrames;
  /** @internal */
  readonly overlay?: FrameOverlay;
  /** @internal Either kind of step, for frames that can tell their target before they move. */
  aimedStep?(step: AimedStep, signal: AbortSignal, aim: Aim): Promise<boolean>;
}

/** A painted frame that the backend's own video has yet to reach. While there is one, it is the position and the video. */
export interface FrameOverlay {
  readonly time: number;
  readonly picture: CanvasImageSource;
  /** To be called just before `play`, which then goes on from this frame. */
  liftForPlay(): void;
  /** Makes a move, and stays until that has shown its frame. */
  liftAfter(move: () => unknown): Promise<void>;
}

export interface SeekUnderWay {
  readonly time: number;
  readonly seeking: boolean;
  readonly landing?: Promise<void>;
}

/** Small frames for the timeline and for `thumbnail()`. */
export interface Previews {
  /** Fills a canvas with the frame at `time`, or unless `isExact` with one shortly before. Tells whether there was one. */
  draw(time: number, context: OffscreenCanvasRenderingContext2D, isExact: boolean): Promise<boolean>;
  /** @internal Shows such frames in place of the video, until the newest seek has landed. */
  glimpse?(seek: SeekUnderWay): Promise<void>;
}
