import canvasStream from './live/canvas-stream.html?raw';
import slidingWindow from './live/sliding-window.html?raw';
import { pageStory } from './support/page-story.js';

/** Both broadcasts are made in the page, so they need no server. A real one needs only its address in `src`. */
export default { title: 'Live' };

/**
 * The newest 30 seconds can be sought. Go back, and the live button loses its red dot; press it to return to the edge.
 * The script stands in for a server, by writing the playlist.
 */
export const SlidingWindow = { ...pageStory(slidingWindow), name: 'HLS with a sliding window' };

/** A `MediaStream` has no length and cannot be sought. This one comes from a canvas, and could come from a camera. */
export const CanvasStream = { ...pageStory(canvasStream), name: 'MediaStream' };
