import type { BackendContext } from '../player/backend.js';

/** Puts the player's `<video>` on the stage, until the backend's turn ends. */
export function takeOwnVideo({ elements, source, preload, signal }: BackendContext): HTMLVideoElement {
  signal.throwIfAborted();
  const video = elements.showVideo();
  video.crossOrigin = source.crossOrigin;
  video.preload = preload === 'auto' ? 'auto' : 'metadata';
  signal.addEventListener('abort', () => release(video));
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
