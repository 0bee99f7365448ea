import type { InputVideoTrack } from 'mediabunny';
import { SMALL_FILE_BYTES, openPiecemeal } from '../bytes/open-file.js';
import type { VideoPlayback } from '../video-playback.js';
import type { StillSource } from './frame-source.js';
import { Previews } from './previews.js';
import { openTrackStills } from './track-frames.js';

const SMALL_PICTURE_PIXELS = 960 * 540;

/** Previews from a file's key frames. `shiftOf` leads from the track's times to the browser's. */
export async function filePreviews(
  playback: VideoPlayback,
  shiftOf: (track: InputVideoTrack) => number | Promise<number>,
  blob = playback.context.source.blob,
): Promise<Previews | undefined> {
  const { source, signal } = playback.context;
  const input = await openPiecemeal(source, blob, signal);
  const track = await input.getPrimaryVideoTrack();
  return track ? trackPreviews(playback, track, await shiftOf(track)) : undefined;
}

export async function trackPreviews(
  playback: VideoPlayback,
  track: InputVideoTrack,
  shift: number,
): Promise<Previews | undefined> {
  const frames = await openTrackStills(track, shift, playback.picture);
  if (!frames) return undefined;
  // A short clip may have a single key frame, and any of its frames is cheap.
  const isSmall =
    (await track.input.source.getSize()) <= SMALL_FILE_BYTES &&
    playback.width * playback.height <= SMALL_PICTURE_PIXELS;
  const exact: StillSource = { cheapTimeAt: (time) => Promise.resolve(time), frameAt: (time) => frames.frameAt(time) };
  return new Previews(playback, isSmall ? exact : frames);
}
