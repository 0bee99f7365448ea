import type { BackendContext } from '../player/backend.js';
import { isBrokenByPageCache } from './quirks.js';
import { sourceLostError } from './video-error.js';

/** Puts the player's `<video>` on the stage, until the backend's turn ends. */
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
  // For a managed media source, engines add `<source>` children and turn AirPlay off.
  video.replaceChildren();
  video.disableRemotePlayback = false;
  video.playsInline = true;
  // Only this makes the browser drop the connection and the decoder.
  video.load();
}
