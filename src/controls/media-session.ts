import type { MediaCtrl } from '../elements/media-ctrl/media-ctrl.js';
import { SKIP_MS } from './commands.js';

let owner: MediaCtrl | undefined;

const ACTIONS: Record<string, (details: MediaSessionActionDetails) => unknown> = {
  play: () => owner!.play(),
  pause: () => owner!.pause(),
  stop: () => owner!.stop(),
  seekto: ({ seekTime }) => owner!.seek(seekTime! * 1000),
  seekbackward: ({ seekOffset }) => owner!.seek(-(seekOffset! * 1000 || SKIP_MS), 'current'),
  seekforward: ({ seekOffset }) => owner!.seek(seekOffset! * 1000 || SKIP_MS, 'current'),
};

/** Gives the media keys to the player that began playing last. Metadata and track skipping are left to the page. */
export function updateMediaSession(media: MediaCtrl, eventType: string): void {
  const session = navigator.mediaSession as MediaSession | undefined;
  // A silent clip in the margin does not take the keys from what the viewer is listening to.
  const claims = eventType === 'playing' && (!owner || owner.paused || (!media.muted && media.can('volume')));
  if (!session || (!claims && (owner !== media || /timeupdate|progress/.test(eventType)))) return;

  const previous = owner;
  owner = media.readyState && eventType !== 'unbound' ? media : undefined;
  if (!owner !== !previous) {
    for (const [action, run] of Object.entries(ACTIONS)) {
      session.setActionHandler(action as MediaSessionAction, owner ? run : null);
    }
  }
  const { duration, playbackRate, currentTime, paused } = media;
  session.playbackState = owner ? (paused ? 'paused' : 'playing') : 'none';
  session.setPositionState(
    owner && isFinite(duration) ? { duration, playbackRate, position: Math.min(currentTime, duration) } : undefined,
  );
}
