import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import type { DashPlayback } from './dash-playback.js';

/** The events by which Shaka judges that buffering has begun or ended. */
const BUFFERING_EVENTS = ['waiting', 'seeking', 'seeked', 'canplaythrough', 'playing', 'timeupdate'] as const;

/**
 * Whenever buffering begins or ends, Shaka writes the rate that it knows to the `<video>`. It hears of a new one only
 * from `ratechange`, which may be queued behind that moment, so it is told sooner.
 */
export function shareRate(player: shaka.Player, playback: DashPlayback, signal: AbortSignal): void {
  const video = playback.picture;
  const tellShaka = (rate: number): void => player.trickPlay(rate, /* useTrickPlayTrack */ false);

  playback.setRate = (rate): void => {
    video.defaultPlaybackRate = rate;
    tellShaka(rate);
  };

  const passOnOutsideRate = (): void => {
    const isHeldByShaka = video.playbackRate === 0;
    if (!isHeldByShaka && video.playbackRate !== player.getPlaybackRate()) tellShaka(video.playbackRate);
  };
  // Capturing listeners run before Shaka's.
  for (const type of BUFFERING_EVENTS) video.addEventListener(type, passOnOutsideRate, { capture: true, signal });
}
