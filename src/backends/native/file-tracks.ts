import type { Choices } from '../../player/backend.js';
import type { MediaInfo } from '../../probe/media-info.js';
import type { VideoPlayback } from '../../video/video-playback.js';

/** Offers the subtitles and chapters of a file that the browser plays, and gives the choice of its audio tracks. */
export async function offerTracks(playback: VideoPlayback): Promise<Choices | undefined> {
  const result = await playback.video.context.file.readHeader();
  if (result.status === 'failed') throw result.error;
  if (result.status !== 'known') return undefined;
  const offering = offerIfAny(playback, result.info);
  // Such a file has one audio track, so playback need not wait for its tags.
  return result.info.hasChaptersInTags ? void Promise.allSettled([offering]) : offering;
}

/** Loads the code for subtitles, audio tracks or chapters only for a file that has some. */
async function offerIfAny(playback: VideoPlayback, info: MediaInfo): Promise<Choices | undefined> {
  const { file, state } = playback.video.context;
  const { tracks = [] } = info;
  let choices: Choices | undefined;
  if (state.tracks.size || tracks.some(({ text }) => text) || tracks.filter(({ kind }) => kind === 'audio').length > 1)
    choices = await (await import('./offer-tracks.js')).offer(playback, info);
  else if (await mayHaveChapters(info))
    await (await import('../../tracks/file-chapters.js')).offerChapters(playback, info, 0);
  file.rest();
  return choices;
}

/** True after a read error too, so that `offerChapters` meets it again and warns. */
async function mayHaveChapters({ readChapters }: MediaInfo): Promise<boolean> {
  const [chapters] = await Promise.allSettled([readChapters?.()]);
  return chapters.status === 'rejected' || !!chapters.value?.length;
}
