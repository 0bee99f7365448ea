/** A point or a range on the timeline. Times are in ms. */
export interface Marker {
  readonly time: number;
  readonly end?: number;
  readonly label?: string;
  /** For the page's own use. */
  readonly id?: string | number;
  /** Playback pauses exactly at `time`. */
  readonly pause?: boolean;
}

function makesSense(entry: unknown): entry is Marker {
  const { time = NaN, end } = Object(entry) as Partial<Marker>;
  return Number.isFinite(time) && time >= 0 && typeof (end ?? time) === 'number' && (end ?? time) >= time;
}

/** The valid entries of the page's list, sorted by time. */
export function markersIn(list: unknown): Marker[] {
  return Array.isArray(list) ? list.filter(makesSense).sort((a, b) => a.time - b.time) : [];
}
