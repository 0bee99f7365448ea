import type { Playback } from '../player/backend.js';
import type { Video } from './video.js';

export interface VideoPlayback extends Playback {
  readonly video: Video;
  readonly picture: HTMLVideoElement;
  readonly width: number;
  readonly height: number;
  readonly seekable: TimeRanges;
  readonly paintedTime?: number;
  seek(time: number, overtaken?: AbortSignal): Promise<void>;
}

/** Makes a playback that delegates to a ready `Video`. Members of `own`, including getters, override the defaults. */
export function playbackOf(video: Video, ...own: Partial<VideoPlayback>[]): VideoPlayback {
  const { element } = video;
  const mayFloat = video.width && document.pictureInPictureEnabled && 'requestPictureInPicture' in element;
  const playback: VideoPlayback = {
    video,
    picture: element,
    get duration() {
      return video.duration;
    },
    get currentTime() {
      return video.currentTime;
    },
    get width() {
      return video.width;
    },
    get height() {
      return video.height;
    },
    get buffered() {
      return element.buffered;
    },
    get seekable() {
      return element.seekable;
    },
    get pixels() {
      return element.mediaKeys ? null : element;
    },
    play: () => video.play(),
    pause: () => video.pause(),
    seek: (time, overtaken) => video.seek(time, overtaken),
    setVolume: (volume, muted) => video.setVolume(volume, muted),
    setRate: (rate) => video.setRate(rate),
    // An `<audio>` lacks it, and a custom media element may.
    getVideoPlaybackQuality: () => element.getVideoPlaybackQuality?.(),
    requestPictureInPicture: mayFloat ? () => element.requestPictureInPicture() : undefined,
  };
  for (const members of own) Object.defineProperties(playback, Object.getOwnPropertyDescriptors(members));
  return playback;
}
