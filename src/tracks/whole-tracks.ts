// Shared between the transcript and the player's text tracks.

/** Fires on `textTracks` when cues have been added or removed, for which browsers have no event. */
export const CUES_CHANGED = 'media-ctrl-cues';

/** The tracks of which all cues are wanted, and not only those near the position. */
export const wholeTracks = new WeakSet<TextTrack>();

/** Blu-ray and DVD subtitles, which have no text. */
export const bitmapTracks = new WeakSet<TextTrack>();
