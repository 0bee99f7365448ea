import { Events, type DateRange, type default as Hls, type LevelDetails } from 'hls.js';
import type { BackendContext } from '../../player/backend.js';
import type { Break } from '../../util/break.js';

/** Keeps the break at which playback is held. */
const KEPT_MS = 1000;

/** By their IDs. They outlast a stream that is opened again, so that none plays twice. */
const known = new WeakMap<BackendContext['state'], Map<string, Break>>();

/**
 * Reports the playlist's interstitials as breaks. hls.js would play them in the programme's `<video>`, whose time,
 * duration and end would then be the advert's.
 */
export function reportInterstitials(hls: Hls, context: BackendContext): void {
  const breaks = known.get(context.state) ?? new Map<string, Break>();
  known.set(context.state, breaks);
  let reported: Break[] = [];
  hls.on(Events.LEVEL_UPDATED, (_, { details }) => {
    // A live stream drops what neither the playlist nor the buffer has any more. Its times count from when it was opened.
    const oldest = Math.min(details.fragmentStart, hls.media?.currentTime ?? 0) * 1000 - KEPT_MS;
    for (const [id, { time }] of details.live ? breaks : []) {
      const isPast = (ms: number): boolean => !reported.length || (ms < oldest && !details.dateRanges[id]);
      if (time && time !== 'end' && isPast(time)) breaks.delete(id);
    }
    for (const range of Object.values(details.dateRanges)) {
      const entry = range?.isInterstitial && range.isValid && !breaks.has(range.id) && breakOf(range, details, hls);
      if (entry) breaks.set(range.id, entry);
    }
    const list = [...breaks.values()];
    if (list.length !== reported.length || list.at(-1) !== reported.at(-1)) context.report.scheduled(list);
    reported = list;
  });
}

function breakOf(range: DateRange, playlist: LevelDetails, { sessionId }: Hls): Break | undefined {
  const { attr } = range;
  const time = timeOf(range, playlist);
  const [asset, list] = [attr['X-ASSET-URI'], attr['X-ASSET-LIST']] as (string | undefined)[];
  if (time === undefined) return undefined;
  const inMs = (name: string): number | undefined => {
    const seconds = attr.optionalFloat(name, NaN);
    return seconds >= 0 ? seconds * 1000 : undefined;
  };
  // `_HLS_primary_id` tells the asset server which playback session this is.
  const resolve = (uri: string, base: string): string => {
    const url = new URL(uri, base);
    if (url.protocol !== 'data:') url.search += `${url.search && '&'}_HLS_primary_id=${sessionId}`;
    return url.href;
  };
  const src = async (): Promise<string[]> => {
    if (asset) return [resolve(asset, playlist.url)];
    const response = await fetch(resolve(list!, playlist.url));
    if (!response.ok) throw new Error(`The server answered ${response.status} for its asset list.`);
    const { ASSETS } = (await response.json()) as { ASSETS: { URI: string }[] };
    return ASSETS.map(({ URI }) => resolve(URI, response.url));
  };
  return {
    time,
    src,
    skipAfter: inMs('X-SKIP-CONTROL-OFFSET'),
    playoutLimit: inMs('X-PLAYOUT-LIMIT'),
    resumeOffset: inMs('X-RESUME-OFFSET') ?? 'duration',
  };
}

/** Undefined for an interstitial that began before a live playlist's first segment. */
function timeOf(range: DateRange, { live, fragmentStart }: LevelDetails): Break['time'] | undefined {
  if (range.cue.pre) return 0;
  if (range.cue.post) return 'end';
  const time = Math.round(range.startTime * 1000);
  if (Number.isNaN(time) || (live && time <= fragmentStart * 1000)) return undefined;
  return Math.max(0, time);
}
