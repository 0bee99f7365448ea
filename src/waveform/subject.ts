import type { MediaResource } from '../io/media-resource.js';
import type { MediaInfo } from '../probe/media-info.js';

/** The file whose peaks are wanted. */
export interface Subject {
  readonly resource: MediaResource;
  readonly info: MediaInfo;
  /** The index of the audio track that the viewer has chosen. */
  readonly audioChoice?: string;
  readonly signal: AbortSignal;
}
