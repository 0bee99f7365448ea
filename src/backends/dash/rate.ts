import type shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';

/** The events by which Shaka judges that buffering has begun or ended. */
const BUFFERING_EVENTS = ['waiting', 'seeking', 'seeked', 'canplaythrough', 'playing', 'timeupdate'] as const;

/**
 * Whenever buffering begins or ends, Shaka resets the `<video>` to the rate that it knows. It learns of a new rate only
 * from `ratechange`, which may fire too late, so tell it directly.
 */
export function setRate(player: shaka.Player, video: HTMLVideoElement, rate: number): void {
  video.defaultPlaybackRate = rate;
  tellShaka(player, rate);
}

/** The same for a rate that is set on the `<video>` itself. */
export function followOutsideRate(player: shaka.Player, video: HTMLVideoElement, signal: AbortSignal): void {
  const passOn = (): void => {
    const isHeldByShaka = video.playbackRate === 0;
    if (!isHeldByShaka && video.playbackRate !== player.getPlaybackRate()) tellShaka(player, video.playbackRate);
  };
  // Capturing listeners run before Shaka's.
  for (const type of BUFFERING_EVENTS) video.addEventListener(type, passOn, { capture: true, signal });
}

function tellShaka(player: shaka.Player, rate: number): void {
  player.trickPlay(rate, /* useTrickPlayTrack */ false);
}
