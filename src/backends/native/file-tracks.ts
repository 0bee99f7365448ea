import type { Choices } from '../../player/backend.js';
import type { MediaInfo } from '../../probe/media-info.js';
import type { VideoPlayback } from '../../video/video-playback.js';

/** Offers the subtitles and chapters of a file that the browser plays, and gives the choice of its audio tracks. */
export async function offerTracks(playback: VideoPlayback): Promise<Choices | undefined> {
  const { file, state } = playback.video.context;
  const result = await file.probe();
  if (result.status === 'failed') throw result.error;
  if (result.status !== 'known') return undefined;
  // Most files have none, and are spared the code.
  const isWorthIt = state.tracks.size > 0 || (await hasTracksToOffer(result.info));
  const choices = isWorthIt ? await (await import('./offer-tracks.js')).offer(playback, result.info) : undefined;
  (await file.resource()).rest();
  return choices;
}

async function hasTracksToOffer({ tracks = [], readChapters, mayHaveChapters }: MediaInfo): Promise<boolean> {
  if (tracks.some(({ text }) => text) || tracks.filter(({ kind }) => kind === 'audio').length > 1) return true;
  if (mayHaveChapters) return mayHaveChapters();
  // Chapters that cannot be read are warned of when they are offered.
  const [chapters] = await Promise.allSettled([readChapters?.()]);
  return chapters.status === 'rejected' || !!chapters.value?.length;
}
