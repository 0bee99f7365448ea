import type { InputVideoTrack } from 'mediabunny';
import { openPiecemeal } from '../io/open-file.js';
import type { VideoPlayback } from '../video/video-playback.js';
import { previewsOf, type Previews } from './previews.js';
import { openTrackFrames } from './track-frames.js';

/** Previews from a file's key frames. `shiftOf` leads from the track's times to the browser's. */
export async function filePreviews(
  playback: VideoPlayback,
  shiftOf: (track: InputVideoTrack) => number | Promise<number>,
  blob = playback.context.source.blob,
): Promise<Previews | undefined> {
  const { source, signal } = playback.context;
  const input = await openPiecemeal(source, blob, signal);
  const track = await input.getPrimaryVideoTrack();
  const frames = track && (await openTrackFrames(track, await shiftOf(track), playback.picture));
  return frames ? previewsOf(playback, frames, await input.source.getSize()) : undefined;
}
