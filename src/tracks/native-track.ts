/** The track that the browser has made for a `<track>`, whose own `track` may be the player's copy. */
export function nativeTrackOf(element: HTMLTrackElement): TextTrack {
  return Reflect.get(HTMLTrackElement.prototype, 'track', element);
}
