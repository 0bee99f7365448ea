// What the code in this folder needs of a `<video>`, and of the playback that has it. Times are the media's.
import type { BackendContext } from '../player/backend.js';

export interface VideoHandle {
  readonly element: HTMLVideoElement;
  readonly context: Pick<BackendContext, 'stage' | 'signal' | 'report' | 'file'>;
  /** The element's own time at which the media begins. */
  readonly offset: number;
  readonly currentTime: number;
  readonly duration: number;
  readonly isMuted: boolean;
  readonly firstFrame?: number;
  readonly landed?: { readonly time: number; readonly frame?: number };
  timeOfFrame(mediaTime: number): number;
  watchForFrame(): (timeout: number) => Promise<number | undefined>;
  suspendReports(): void;
  beginReports(): void;
}

/** Where frames show, and at what size. */
export interface Surface {
  readonly video: VideoHandle;
  readonly width: number;
  readonly height: number;
  /** For canvas-rendered video, the timestamp of the frame on the canvas. */
  readonly paintedTime?: number;
  seek(time: number, overtaken?: AbortSignal): Promise<void>;
  drawn?(): Promise<void>;
}
