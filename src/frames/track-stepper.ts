import { MATROSKA, type InputVideoTrack } from 'mediabunny';
import { yieldToPlayback } from '../io/playback-first.js';
import type { Frames } from '../player/frames.js';
import { containerIndex } from './container-index.js';
import { openStepper } from './frame-stepper.js';
import { seeksShortOfMatroskaBFrames } from './quirks.js';
import type { Surface } from './surface.js';
import { openTrackFrames } from './track-frames.js';

/** Allows for the rounding of width and height when aspect ratios are compared. */
const SHAPE_TOLERANCE = 0.02;

/**
 * Whether the track's frames look on a canvas as they do in the `<video>`. A canvas has no HDR, a transparent frame
 * would show the old one beneath, and a browser may rotate or crop by rules of its own.
 */
async function paintsAlike(track: InputVideoTrack, { width, height }: Surface): Promise<boolean> {
  if ((await track.hasHighDynamicRange()) || (await track.canBeTransparent())) return false;
  const ratio = (await track.getDisplayWidth()) / (await track.getDisplayHeight());
  return Math.abs(ratio / (width / height) - 1) < SHAPE_TOLERANCE;
}

/** Steps through a container's track. `shift` is added to its times to get the browser's. */
export async function openTrackStepper(
  surface: Surface,
  track: InputVideoTrack,
  shift: number,
  { hasFileTimeline = false } = {},
): Promise<Frames> {
  const { element, context } = surface.video;
  const resource = await context.file.resource();
  const index = await containerIndex(context.file, track, shift, () =>
    yieldToPlayback(element, resource, context.signal),
  );
  const source = (await paintsAlike(track, surface))
    ? await openTrackFrames(track, shift, surface.video.element)
    : undefined;
  const mayLandEarly = hasFileTimeline && seeksShortOfMatroskaBFrames() && (await track.input.getFormat()) === MATROSKA;
  return openStepper(surface, index, { source, hasFileTimeline, mayLandEarly: mayLandEarly && !!source });
}
