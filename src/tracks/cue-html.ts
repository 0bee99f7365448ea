/** Chromium's layout hangs on thousands of nested elements. Even karaoke, with a tag a syllable, stays far below this. */
const MOST_TAGS = 500;

/** A cue's markup as inert elements, or only its text if it has too many tags. */
export function htmlOf(cue: VTTCue): DocumentFragment {
  const pieces = cue.text.split(/<[^>]*>?/);
  return (pieces.length > MOST_TAGS ? new VTTCue(0, 0, pieces.join('')) : cue).getCueAsHTML();
}
