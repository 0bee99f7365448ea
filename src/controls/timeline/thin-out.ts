import type { Marker } from '../../util/markers.js';
import { fractionAt, type Span } from './span.js';

/** More buttons than this would block the page in each layout. */
const MOST_MARKERS = 1000;
/** About a pixel, as a share of the track. */
const PIXEL_SHARE = 0.002;

/**
 * The indices of the markers to draw, from a list sorted by time. Above 1,000 markers, it keeps the first point and the
 * longest range that begin in each pixel, plus marker 0, which is the tab stop.
 */
export function thinOut(markers: readonly Marker[], span: Span): Set<number> {
  if (markers.length <= MOST_MARKERS) return new Set(markers.keys());
  const points = new Map<number, number>();
  const ranges = new Map<number, number>();
  markers.forEach(({ time, end = time }, index) => {
    const pixel = Math.floor(fractionAt(span, time / 1000) / PIXEL_SHARE);
    const longest = markers[ranges.get(pixel) ?? -1];
    if (end > (longest?.end ?? time) && end > time) ranges.set(pixel, index);
    else if (end <= time && !points.has(pixel)) points.set(pixel, index);
  });
  return new Set([0, ...points.values(), ...ranges.values()]);
}
