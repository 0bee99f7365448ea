import type { BackendContext, Playback } from '../../player/backend.js';
import { messageOf } from '../../util/errors.js';
import { once } from '../../util/once.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { takeOverFile } from './taken-file.js';
import { isMediaElement } from '../../util/dom.js';

export async function open(context: BackendContext): Promise<Playback> {
  await context.slotted?.takeOver();
  const element = context.slotted?.element;
  if (!element) throw new Error('The element backend needs a child with slot="media", and no src on the player.');
  // After an outage, reload the element, or it would keep waiting on its dead connection.
  if (!context.backoff.isBrief && (element.error || element.readyState < HTMLMediaElement.HAVE_FUTURE_DATA))
    element.load?.();
  if (element.getAttribute('preload') === 'none') element.setAttribute('preload', 'metadata');
  const hasFile = isMediaElement(element) && !context.source.stream;
  const playback = hasFile
    ? await takeOverFile(context, element)
    : await (await import('./custom-media-element.js')).openCustomMediaElement(context, element);
  offerOtherTracks(playback);
  return playback;
}

/** Mirrors tracks that come from a script or the media, at any time. `<track>` children are handled as the player's own. */
function offerOtherTracks(playback: VideoPlayback): void {
  const { element: picture, context } = playback.video;
  const own = (): number => (isMediaElement(picture) ? picture.querySelectorAll('track').length : 0);
  const offer = once(async () => (await import('./other-tracks.js')).mirrorTracks(playback));
  const check = (): void => {
    if (picture.textTracks?.length > own()) offer().catch((error) => context.report.warn('captions', messageOf(error)));
  };
  picture.textTracks?.addEventListener('addtrack', check, { signal: context.signal });
  check();
}
