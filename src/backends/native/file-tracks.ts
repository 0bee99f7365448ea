import type { Choices } from '../../player/backend.js';
import { audioThatBrowserPlays, audioTracksOf } from '../../probe/plan.js';
import { thisBrowser } from '../../probe/this-browser.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { audioChoicesOf } from '../audio-choices.js';
import { offerText } from '../../tracks/file-text.js';

/** Offers the subtitles and chapters of a file that the browser plays, and gives the choice of its audio tracks. */
export async function offerTracks(playback: VideoPlayback): Promise<Choices | undefined> {
  const { context } = playback.video;
  const result = await context.file.probe();
  if (result.status === 'failed') throw result.error;
  if (result.status !== 'known') return undefined;
  const { info } = result;
  await offerText(playback, info, 0);
  (await context.file.resource()).rest();
  const tracks = audioTracksOf(info);
  return audioChoicesOf(context, tracks, audioThatBrowserPlays(info, thisBrowser()).track ?? tracks[0]);
}
