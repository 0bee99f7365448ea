import { timeFragmentOf } from '../io/time-fragment.js';
import { END_TOLERANCE_SECONDS } from '../util/time-ranges.js';
import type { Point } from './extension.js';
import type { Extensions } from './extensions.js';
import type { Load } from './load.js';
import type { Transport } from './transport.js';

/** The firing order of points with the same time. */
export const RANKS = { hooks: 0, limit: 1, stop: 2 };

/** Something that happens when playback comes to a time, in seconds. */
export interface TimedPoint extends Point {
  readonly rank: number;
  readonly isEndOfLoop?: boolean;
}

export interface PointSources {
  readonly host: { readonly loop: boolean; readonly stopPosition: number | null };
  readonly load?: Load;
  readonly extensions: Extensions;
  readonly transport: Transport;
}

/** The loads that have paused at the end of their URL's `#t=`, which they do only once. */
const pastFragmentEnd = new WeakSet<Load>();

/** Merges points with the same time, so that all of them fire even if the first one pauses. */
export function pointsOfHooks(player: PointSources): TimedPoint[] {
  const { load } = player;
  const byTime = new Map<number, Point[]>();
  for (const point of player.extensions.points) {
    if (!byTime.has(point.time)) byTime.set(point.time, []);
    byTime.get(point.time)!.push(point);
  }
  return Array.from(byTime, ([time, points]) => ({
    time,
    rank: RANKS.hooks,
    exact: points.some(({ exact }) => exact),
    reached: () => points.forEach((point) => load === player.load && point.reached()),
  }));
}

/** The stop position, or else the end of the URL's `#t=`. */
export function stopPoint({ host, load, transport }: PointSources): TimedPoint | undefined {
  const { source, playback } = load?.media ?? {};
  if (!load || !source || !playback) return undefined;
  const { stopPosition, loop } = host;
  const endsByFragment = !pastFragmentEnd.has(load) && !playback.followsFragment;
  const fragmentEnd = endsByFragment ? timeFragmentOf(source.address)?.end : undefined;
  const time = stopPosition === null ? fragmentEnd : stopPosition / 1000;
  if (time === undefined || time >= playback.duration - END_TOLERANCE_SECONDS) return undefined;
  const point = { time, rank: RANKS.stop, exact: true };
  if (stopPosition !== null)
    return { ...point, isEndOfLoop: loop, reached: () => transport.stopSequence.offerStop('stop-position') };
  const reached = (): void => {
    if (pastFragmentEnd.has(load)) return;
    pastFragmentEnd.add(load);
    transport.pause();
  };
  return { ...point, reached };
}

export function limitPoint({ load, extensions, transport }: PointSources): TimedPoint | undefined {
  const time = extensions.lowest('limit');
  if (!(time < (load?.media?.playback.duration ?? 0) + END_TOLERANCE_SECONDS)) return undefined;
  return { time, rank: RANKS.limit, exact: true, reached: () => transport.restAtLimit(time) };
}
