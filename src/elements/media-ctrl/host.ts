import type { LitElement } from 'lit';
import type { Access } from '../../io/access.js';
import type { Playing } from '../../io/playback-first.js';
import type { Metadata } from '../../player/backend.js';
import type { Playlist } from '../../player/extension.js';
import type { Wording } from '../../probe/labels.js';

/** `<media-ctrl>` as its controllers know it. */
export interface Host extends LitElement, Playing {
  readonly src: string;
  readonly type: string;
  readonly backend: string;
  readonly proxy: string;
  readonly poster: string;
  readonly thumbnails: string;
  readonly preload: string;
  readonly crossOrigin: string | null;
  readonly autoplay: boolean;
  readonly playsInline: boolean;
  readonly width: number;
  readonly height: number;
  readonly livePatience: number;
  readonly streamType: string;
  readonly startTimecode: string;
  readonly captionDelay: number;
  readonly waveform: boolean | string;
  readonly metadata?: Partial<Metadata> | null;
  startPosition: number;
  stopPosition: number | null;
  readonly backendConfig?: Record<string, object> | null;
  readonly playlist: Playlist | null;
  readonly _access: Access;
  readonly _wording: Wording;
  controls: boolean | string;
  noAutoresize: boolean;
  muted: boolean;
  volume: number;
  playbackRate: number;
}
