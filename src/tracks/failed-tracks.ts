/** Tracks whose file has failed permanently. As on a `<video>` they keep their mode, but controls show them as off. */
export const failedTracks = new WeakSet<TextTrack>();
