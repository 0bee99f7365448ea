import type { Choices } from '../../player/backend.js';
import type { MediaInfo } from '../../probe/media-info.js';
import { audioThatBrowserPlays, audioTracksOf } from '../../probe/plan.js';
import { thisBrowser } from '../../probe/this-browser.js';
import { offerText } from '../../tracks/file-text.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { audioChoicesOf } from '../audio-choices.js';

export async function offer(playback: VideoPlayback, info: MediaInfo): Promise<Choices | undefined> {
  // Open the resource now: subtitles are read throughout playback, and need its cache.
  if (info.tracks?.some(({ text }) => text)) await playback.video.context.file.resource();
  await offerText(playback, info, 0);
  const tracks = audioTracksOf(info);
  return audioChoicesOf(playback.video.context, tracks, audioThatBrowserPlays(info, thisBrowser()).track ?? tracks[0]);
}
