/** A `<track>` with no file, whose cues come from a script. */
export function createSourcelessTrack(kind: string): HTMLTrackElement {
  const element = document.createElement('track');
  // Firefox reads the kind only once, when it makes the track.
  element.kind = kind;
  // With no `src` at all, Safari empties the track at each change of its mode, and fires no event.
  element.setAttribute('src', '');

  const { track } = element;
  const cues = new Set<TextTrackCue>();
  track.addCue = (cue): void => {
    TextTrack.prototype.addCue.call(track, cue);
    cues.add(cue);
  };
  track.removeCue = (cue): void => {
    TextTrack.prototype.removeCue.call(track, cue);
    cues.delete(cue);
  };
  // The browser clears the cues when the empty `src` fails to load, which may be after we have added some.
  element.addEventListener('error', () => {
    for (const cue of cues) {
      if (!cue.track) track.addCue(cue);
    }
  });
  return element;
}
