import type { InputVideoTrack } from 'mediabunny';
import type { Previews } from '../player/frames.js';
import { previewsOf } from './previews.js';
import type { Surface } from './surface.js';
import { openTrackFrames } from './track-frames.js';

/** Previews from the key frames of a file's track. `shift` is added to its times to get the browser's. */
export async function openTrackPreviews(
  surface: Surface,
  track: InputVideoTrack,
  shift: number,
): Promise<Previews | undefined> {
  const frames = await openTrackFrames(track, shift, surface.video.element);
  return frames && previewsOf(surface, frames, await track.input.source.getSize());
}
