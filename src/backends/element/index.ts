import type { Backend, Playback } from '../../player/backend.js';
import { ELEMENT_BACKEND } from '../../player/registry.js';
import { messageOf } from '../../util/errors.js';
import { once } from '../../util/once.js';
import type { VideoPlayback } from '../../video/video-playback.js';
import { takeOverFile } from './taken-file.js';

/** The page's own element in the `media` slot, taken over as it is. Selection asks for it where there is one. */
export const elementBackend: Backend = {
  name: ELEMENT_BACKEND,
  priority: -1,
  canPlay: () => '',
  async open(context): Promise<Playback> {
    const element = context.slotted?.element;
    if (!element) throw new Error('The element backend needs a child with slot="media", and no src on the player.');
    // It would only wait on its broken connection again.
    if (context.history.attempts.some(({ backend, error }) => backend === ELEMENT_BACKEND && error.kind === 'network'))
      throw new Error('The element has lost its connection.');

    if (element.getAttribute('preload') === 'none') element.setAttribute('preload', 'metadata');
    const hasFile = element instanceof HTMLMediaElement && !context.source.stream;
    const playback = hasFile
      ? await takeOverFile(context, element)
      : await (await import('./custom-media-element.js')).openCustomMediaElement(context, element);
    offerOtherTracks(playback);
    return playback;
  },
};

/** Those of `<track>` children count as the player's own. Others come from a script or from the media, at any time. */
function offerOtherTracks(playback: VideoPlayback): void {
  const { element: picture, context } = playback.video;
  const own = (): number => (picture instanceof HTMLMediaElement ? picture.querySelectorAll('track').length : 0);
  const offer = once(async () => (await import('./other-tracks.js')).mirrorTracks(playback));
  const check = (): void => {
    if (picture.textTracks?.length > own()) offer().catch((error) => context.report.warn('captions', messageOf(error)));
  };
  picture.textTracks?.addEventListener('addtrack', check, { signal: context.signal });
  check();
}
