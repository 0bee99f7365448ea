import { copyOfCue } from '../../tracks/copy-cue.js';
import { StageTrack, type TrackDescription } from '../../tracks/stage-track.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { isMediaElement } from '../../util/dom.js';

/** No event reports a new cue, so poll at these events. */
const OCCASIONS = ['timeupdate', 'progress', 'seeked'];

/** Puts the text tracks of the page's element among the player's, except those of a `<video>`'s `<track>` children. */
export function mirrorTracks(playback: VideoPlayback): void {
  const { element: picture, context } = playback.video;
  const mirrors = new Map<TextTrack, StageTrack>();
  function sync(): void {
    const children = isMediaElement(picture) ? [...picture.querySelectorAll('track')] : [];
    const tracks = [...picture.textTracks].filter((track) => !children.some((child) => nativeTrackOf(child) === track));
    for (const [track, { element }] of mirrors) {
      if (tracks.includes(track)) continue;
      element.remove();
      mirrors.delete(track);
    }
    for (const track of tracks) if (!mirrors.has(track)) mirrors.set(track, mirror(track, playback));
  }
  for (const type of ['addtrack', 'removetrack']) {
    picture.textTracks.addEventListener(type, sync, { signal: context.signal });
  }
  sync();
}

function mirror(track: TextTrack, playback: VideoPlayback): StageTrack {
  const { element: picture, context } = playback.video;
  const options = { signal: context.signal };
  const { kind, label, language, mode } = track;
  const copy = new StageTrack(playback, { kind, label, language, isDefault: mode === 'showing' } as TrackDescription);
  const copied = new WeakSet<TextTrackCue>();
  function copyCues(): void {
    for (const cue of track.cues ?? []) {
      if (!copied.has(cue) && cue instanceof VTTCue) copy.add(copyOfCue(cue));
      copied.add(cue);
    }
  }
  // An `<iframe>` player exposes no cues, and draws them itself.
  const drawsItself = !!picture.shadowRoot?.querySelector('iframe');
  copy.element.addEventListener('change', () => {
    track.mode = copy.mode === 'showing' && !drawsItself ? 'hidden' : copy.mode;
    copyCues();
  });
  track.addEventListener('cuechange', copyCues, options);
  for (const type of OCCASIONS) picture.addEventListener(type, copyCues, options);
  if (mode === 'showing' && !drawsItself) track.mode = 'hidden';
  copyCues();
  return copy;
}

/** The track that the browser has made for a `<track>`, whose own `track` may be the player's copy. */
function nativeTrackOf(element: HTMLTrackElement): TextTrack {
  return Reflect.get(HTMLTrackElement.prototype, 'track', element);
}
