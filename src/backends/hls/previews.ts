import { HLS_FORMATS, Input, UrlSource } from 'mediabunny';
import { KeyFramePreviews } from '../../frames/previews.js';
import { openTrackFrames } from '../../frames/track-frames.js';
import type { Previews } from '../../player/frames.js';
import { smallestFit } from '../../video/adaptive/smallest-fit.js';
import type { VideoPlayback } from '../../video/video-playback.js';

const CACHE_BYTES = 8 * 2 ** 20;

/** Previews from the key frames of a small rendition, fetched apart from hls.js so that playback is unaffected. */
export async function openPreviews(playback: VideoPlayback): Promise<Previews | undefined> {
  const { source, signal } = playback.video.context;
  signal.throwIfAborted();
  const bytes = new UrlSource(source.address, {
    fetchFn: (address, init) => source.fetchOther(address instanceof Request ? address.url : `${address}`, init),
    getRetryDelay: () => null,
    maxCacheSize: CACHE_BYTES,
    handleUnhandledError(): void {
      // A read-ahead failed. The read that needs those bytes reports the error.
    },
  });
  const input = new Input({ formats: HLS_FORMATS, source: bytes });
  signal.addEventListener('abort', () => input.dispose());

  const tracks = await input.getVideoTracks();
  const renditions = await Promise.all(
    tracks.map(async (track) => ({ track, height: await track.getDisplayHeight() })),
  );
  const track = smallestFit(renditions)?.track;
  if (!track) return undefined;
  const shift = (playback.video.firstFrame ?? 0) - (await track.getFirstTimestamp());
  const stills = await openTrackFrames(track, shift, playback.video.element);
  return stills && new KeyFramePreviews(playback, stills);
}
