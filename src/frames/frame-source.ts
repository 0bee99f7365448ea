/** The event on the stage for each frame that is painted. Its `detail` is the frame's time. */
export const FRAME_PAINTED = 'framepainted';

/** A decoded image. Whoever takes one from a source closes it. */
export interface Frame {
  /** When it begins, in seconds on the browser's timeline. */
  readonly time: number;
  /** The memory that it holds. */
  readonly bytes: number;
  /** As displayed, after rotation and pixel aspect. Painted playback needs it. */
  readonly size?: { readonly width: number; readonly height: number };
  /** Fills the context's canvas with the image, turned as the file says. */
  draw(context: CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D): void;
  /** Present if the image is neither turned nor HDR. The caller closes what this gives. */
  toVideoFrame?(): VideoFrame;
  close(): void;
}

/** Gives single frames. */
export interface StillSource {
  /** The last key frame up to `time`. A source whose frames are all cheap gives `time` itself. */
  keyFrameAt(time: number, signal?: AbortSignal): Promise<number>;
  /** The frame that shows at `time`. */
  frameAt(time: number): Promise<Frame | undefined>;
}

/** Decodes frames, one after the other. */
export interface FrameReader {
  /** Gives nothing at the end, and once the reader has been closed. */
  next(): Promise<Frame | undefined>;
  close(): void;
}

/** Gives decoded frames by time, whatever decodes them. */
export interface FrameSource extends StillSource {
  /** Begins with the frame that shows at `time`. A hurried reader may leave frames out, and give them less exactly. */
  readFrom(time: number, isHurried?: boolean): FrameReader;
  /** The first key frame from `time` on, if that is near. Playback that has fallen behind goes on there. */
  keyFrameAfter?(time: number): Promise<number | undefined>;
}
