import type { BackendContext } from '../player/backend.js';
import { isBrokenByPageCache } from './quirks.js';
import { sourceLostError } from './video-error.js';

/** Shows the player's `<video>` and returns it. It is reset when `signal` aborts. */
export function takeOwnVideo({ elements, source, preload, report, signal }: BackendContext): HTMLVideoElement {
  signal.throwIfAborted();
  const video = elements.showVideo();
  video.crossOrigin = source.crossOrigin;
  video.preload = preload === 'auto' ? 'auto' : 'metadata';
  signal.addEventListener('abort', () => release(video));
  const checkSource = ({ persisted }: PageTransitionEvent): void => {
    if (persisted && isBrokenByPageCache(video)) report.failed(sourceLostError());
  };
  addEventListener('pageshow', checkSource, { signal });
  return video;
}

function release(video: HTMLVideoElement): void {
  video.srcObject = null;
  video.removeAttribute('src');
  // For a `ManagedMediaSource`, hls.js and Shaka add `<source>` children and turn AirPlay off.
  video.replaceChildren();
  video.disableRemotePlayback = false;
  video.playsInline = true;
  // Only this makes the browser drop the connection and the decoder.
  video.load();
}
