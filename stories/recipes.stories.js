import abLoop from './recipes/a-b-loop.html?raw';
import droppedSubtitles from './recipes/dropped-subtitles.html?raw';
import playlist from './recipes/playlist.html?raw';
import previewThatAsks from './recipes/preview-that-asks.html?raw';
import recordingInAForm from './recipes/recording-in-a-form.html?raw';
import repeatTheEnd from './recipes/repeat-the-end.html?raw';
import { pageStory } from './support/page-story.js';

/** "Show code" holds the markup and the script that run here. Paste them into a page that has loaded the kit. */
export default { title: 'Recipes' };

/** The veto keeps the player from rewinding, and the handler sends it back two seconds. */
export const RepeatTheEnd = { ...pageStory(repeatTheEnd) };

/** Neither playback nor a seek gets past `locked-from`, until the page lifts it. */
export const PreviewThatAsks = { ...pageStory(previewThatAsks) };

/** `loop` starts over from `start-position` when `stop-position` is reached, and a marker shows the range. */
export const ABLoop = { ...pageStory(abLoop), name: 'A–B loop' };

/** The links are the items, and each may name its own poster and captions. The playlist comes with `media-ctrl/controls`. */
export const Playlist = { ...pageStory(playlist) };

/** The file becomes a `<track>`, and `showCaptions()` turns the others off. */
export const DroppedSubtitles = { ...pageStory(droppedSubtitles), name: 'Dropped subtitles' };

/** The recorder is a form control. It comes with `media-ctrl/recorder`. */
export const RecordingInAForm = { ...pageStory(recordingInAForm), name: 'Recording in a form' };
