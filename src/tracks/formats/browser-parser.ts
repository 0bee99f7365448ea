import type { Access } from '../../io/access.js';
import { mapInSlices } from '../../util/time-slice.js';

export interface TrackRequest {
  readonly access: Access;
  readonly signal: AbortSignal;
}

/**
 * Parses WebVTT with the browser's parser, and returns no cues if that refuses the file. The `<track>` gets the
 * original URL, as a strict content security policy forbids a `blob:` copy.
 */
export async function parseInBrowser(url: string, { access, signal }: TrackRequest): Promise<VTTCue[]> {
  signal.throwIfAborted();
  const video = document.createElement('video');
  video.crossOrigin = access.credentials === 'include' ? 'use-credentials' : 'anonymous';
  const element = Object.assign(document.createElement('track'), { kind: 'metadata', src: url });
  const { track } = video.appendChild(element);
  track.mode = 'hidden';

  const done = new AbortController();
  const hasLoaded = await new Promise<boolean>((resolve) => {
    element.addEventListener('load', () => resolve(true), { signal: done.signal });
    element.addEventListener('error', () => resolve(false), { signal: done.signal });
    signal.addEventListener('abort', () => resolve(false), { signal: done.signal });
  });
  done.abort();

  const cues = hasLoaded ? ([...(track.cues ?? [])] as VTTCue[]) : [];
  // From the end, as each removal shifts the later cues.
  await mapInSlices(cues.toReversed(), (cue) => track.removeCue(cue));
  // This ends a request that is still under way.
  element.removeAttribute('src');
  video.replaceChildren();
  return cues;
}
