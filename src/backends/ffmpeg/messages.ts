export const INPUT = '/input/file';

/** The first message to the worker. The file then lies at `INPUT`. */
export interface Setup {
  readonly coreURL: string;
  readonly module: WebAssembly.Module;
  readonly file: Blob | RemoteFile;
}

/** A file whose server answers ranges. */
export interface RemoteFile {
  readonly url: string;
  readonly size: number;
  readonly withCredentials: boolean;
}

/** The workers take the file in blocks of this many bytes. */
export const BLOCK = 256 * 1024;

/** The bytes of the file from `start` up to `end`. */
export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export interface Job {
  readonly tool: 'exec' | 'ffprobe';
  readonly words: readonly string[];
  /** The files to send back. */
  readonly outputs: readonly string[];
  /** A byte range that is hidden from ffmpeg. */
  readonly omission?: ByteRange;
  /** Only the lines of the log that have one of these in them are sent back. */
  readonly logMarks?: readonly string[];
}

/** A job that writes `wrapped_avframe` packets here, with `showinfo` as its last filter, posts each frame to the page. */
export const FRAME_DEVICE = '/dev/frames';

/** The pixel formats that a job may write, by ffmpeg's names. */
export type PixelFormat = 'yuv420p' | 'yuvj420p' | 'yuv420p10le' | 'rgba';

export interface RawFrame {
  /** On the file's own timeline, in seconds. */
  readonly timestamp: number;
  readonly format: PixelFormat;
  readonly width: number;
  readonly height: number;
  readonly pixelAspect: number;
  readonly pixels: ArrayBuffer;
}

/** The answer to a job. */
export interface Reply {
  readonly files: Uint8Array<ArrayBuffer>[];
  readonly log: string;
  /** The job stopped before its last frame, because without JSPI it cannot wait for the reader. */
  readonly wasCut?: boolean;
  /** A block that the worker could not fetch itself. To ffmpeg, the file seemed to end there. */
  readonly missingBlock?: number;
  readonly crash?: string;
}

export type ToWorker =
  | { readonly type: 'setup'; readonly setup: Setup }
  | { readonly type: 'job'; readonly job: Job }
  | { readonly type: 'cancel' }
  | { readonly type: 'frame-taken' }
  | { readonly type: 'spare-buffer'; readonly pixels: ArrayBuffer }
  | { readonly type: 'block'; readonly index: number; readonly bytes: Uint8Array<ArrayBuffer> };

export type FromWorker =
  | { readonly type: 'started' | 'alive' }
  | { readonly type: 'frame'; readonly frame: RawFrame }
  | { readonly type: 'reply'; readonly reply: Reply }
  | { readonly type: 'read'; readonly index: number };
