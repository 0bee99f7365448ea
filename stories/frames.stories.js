import stepping from './frames/stepping.html?raw';
import twoVersions from './frames/two-versions.html?raw';
import { pageStory } from './support/page-story.js';

/** The sample has each frame's number in its corner, so you can check the player against it. */
export default { title: 'Frames' };

/** `step()` moves by whole frames, `getFrame()` tells which one shows, and `seekFrame()` takes a number or a timecode. */
export const Stepping = { ...pageStory(stepping) };

/** Either player drives both. J and L shuttle, K pauses, and I and O mark a range. */
export const TwoVersions = { ...pageStory(twoVersions), name: 'Two versions in step' };
