import { pageStory } from './support/page-story.js';
import markers from './time/markers.html?raw';
import noSkipping from './time/no-skipping.html?raw';

/** The page decides where playback pauses, and where the viewer may go. */
export default { title: 'Time' };

/** A point, a range, and a marker that pauses. Point at one, or reach them with Tab and the arrow keys. */
export const Markers = { ...pageStory(markers) };

/** The viewer can go back, but not beyond what has been played. Reload the page, and it goes on where it was. */
export const NoSkipping = { ...pageStory(noSkipping), name: 'No skipping, and resuming' };
