/** The event on the stage for each frame that is painted. Its `detail` is the frame's time. */
export const FRAME_PAINTED = 'framepainted';

/** A decoded frame. The receiver closes it. */
export interface Frame {
  /** Its timestamp, in seconds on the browser's timeline. */
  readonly time: number;
  /** The memory that it holds. */
  readonly bytes: number;
  /** The display size, after rotation and pixel aspect ratio. Canvas-rendered video needs it. */
  readonly size?: { readonly width: number; readonly height: number };
  /** Fills the context's canvas with the frame, rotated as the file says. */
  draw(context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D): void;
  /** Present if the frame is neither rotated nor HDR. The caller closes the result. */
  toVideoFrame?(): VideoFrame;
  close(): void;
}

export interface StillSource {
  /** The last key frame at or before `time`. A source whose frames are all cheap returns `time` itself. */
  keyFrameAt(time: number, signal?: AbortSignal): Promise<number>;
  /** The frame that shows at `time`. */
  frameAt(time: number): Promise<Frame | undefined>;
}

export interface FrameReader {
  /** Undefined at the end, and once the reader has been closed. */
  next(): Promise<Frame | undefined>;
  close(): void;
}

/** Gives decoded frames by time, whatever decodes them. */
export interface FrameSource extends StillSource {
  /** Starts with the frame that shows at `time`. With `isHurried`, the decoder may skip frames and lower the quality. */
  readFrom(time: number, isHurried?: boolean): FrameReader;
  /** The first key frame at or after `time`, if that is near. A decoder that has fallen behind skips to it. */
  keyFrameAfter?(time: number): Promise<number | undefined>;
}
