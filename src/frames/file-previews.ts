import type { InputVideoTrack } from 'mediabunny';
import { openPiecemeal } from '../io/open-file.js';
import type { BackendContext } from '../player/backend.js';
import { previewsOf, type Previews } from './previews.js';
import type { Surface } from './surface.js';
import { openTrackFrames } from './track-frames.js';

/** Previews from a file's key frames. `shiftOf` leads from the track's times to the browser's. */
export async function filePreviews(
  surface: Surface,
  { source, signal }: BackendContext,
  shiftOf: (track: InputVideoTrack) => number | Promise<number>,
  blob = source.blob,
): Promise<Previews | undefined> {
  const input = await openPiecemeal(source, blob, signal);
  const track = await input.getPrimaryVideoTrack();
  const frames = track && (await openTrackFrames(track, await shiftOf(track), surface.video.element));
  return frames ? previewsOf(surface, frames, await input.source.getSize()) : undefined;
}
