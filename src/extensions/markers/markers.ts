import type { Extension, Marker, Point } from '../../core.js';
import { MediaMarkerEvent } from '../../player/events.js';
import { markersIn } from '../../util/markers.js';

/** `markers`: fires `media-marker` as playback crosses each, and pauses at those that ask for it. */
export function markers(given: unknown): Extension {
  return (player, { warn }) => {
    const valid = markersIn(given);
    const skipped = Array.isArray(given) ? given.length - valid.length : 1;
    const need = 'Markers are an array, and each needs a time in ms, and no end before that.';
    if (skipped) warn(`${skipped} of the markers ${skipped > 1 ? 'are' : 'is'} skipped. ${need}`, 'markers');

    // Markers with the same time share a point, so that all fire even if a handler replaces `markers`.
    const byTime = new Map<number, Marker[]>();
    for (const marker of valid) {
      if (!byTime.has(marker.time)) byTime.set(marker.time, []);
      byTime.get(marker.time)!.push(marker);
    }
    const points = Array.from(byTime, ([time, markers]): Point => {
      const exact = markers.some(({ pause }) => pause);
      const reached = (): void => {
        if (exact) player.pause();
        for (const marker of markers)
          if (player.readyState) player.dispatchEvent(new MediaMarkerEvent(marker, 'reached'));
      };
      return { time, exact, reached };
    });
    return { points: () => points };
  };
}
