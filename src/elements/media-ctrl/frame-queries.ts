// Snapshots, frame info and thumbnails. None of it is needed to play, so it loads at first use.
import type { Access } from '../../io/access.js';
import type { Media } from '../../player/attempt.js';
import type { FrameInfo, Previews } from '../../player/frames.js';
import type { NotedMoment } from '../../player/moment.js';
import type { Player } from '../../player/player.js';
import { withStartTimecode } from '../../player/timecodes.js';
import { once } from '../../util/once.js';
import { savesData } from '../../util/save-data.js';
import type { MediaAttributes } from './attributes.js';
import { END_TOLERANCE_SECONDS } from '../../util/time-ranges.js';

const WIDEST_THUMBNAIL = 4096;
/** The wait before retrying previews that failed to open. */
const RETRY_MS = 10_000;

const opened = new WeakMap<Media, () => Promise<Previews | undefined>>();
const failedAt = new WeakMap<Media, number>();

/** Waits for pending seeks and steps, and resolves whether the media is still the current one. */
async function hasSettled(player: Player, media: Media): Promise<boolean> {
  await media.playhead.settled();
  return media === player.media;
}

export async function snapshot(player: Player, media: Media, type?: string): Promise<Blob | null> {
  const { playback } = media;
  const { width, height } = playback;
  if (!playback.picture || !width || !height || !(await hasSettled(player, media))) return null;
  if (playback.pixels === null) {
    player.warn('not-readable', 'There is no snapshot of protected media, or of a player in an <iframe>.');
    return null;
  }
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  await playback.drawn?.();
  const picture = media.playhead.overlay?.picture ?? playback.pixels ?? playback.picture;
  canvas.getContext('2d')!.drawImage(picture, 0, 0, width, height);
  try {
    return await new Promise((resolve) => canvas.toBlob(resolve, type));
  } catch {
    player.warn('not-readable', 'A snapshot from another origin needs CORS headers and crossorigin.');
    return null;
  }
}

export async function getFrame(
  host: MediaAttributes,
  player: Player,
  media: Media,
  noted: NotedMoment,
): Promise<FrameInfo | null> {
  const { playback, playhead } = media;
  if (playback.width && playback.duration === 0) return { number: 0, time: 0, rate: null, timecode: null };
  const [frames, stepped] = await Promise.all([playhead.openFrames(), noted.stepped]);
  const time = stepped ?? noted.time;
  const hasNotSought = stepped === undefined ? noted.isPresent : playhead.seeks.mark();
  const isPresent = (): boolean => hasNotSought() && playhead.time === time && player.state !== 'playing';
  if (isPresent()) await playhead.landing;
  if (!frames || media !== player.media) return null;
  const picture = stepped === undefined ? noted.picture : undefined;
  const frame = await (frames.describeShown?.({ time, picture, isPresent }) ?? frames.describe(time));
  return withStartTimecode(frames, frame, host.startTimecode);
}

export async function frameAt(host: MediaAttributes, { playhead }: Media, time: number): Promise<FrameInfo | null> {
  const frames = await playhead.openFrames();
  return frames ? withStartTimecode(frames, await frames.describe(time), host.startTimecode) : null;
}

/** Sets the start or stop position to a frame. Clears the other one if the two would cross. */
export async function markFrame(
  host: MediaAttributes,
  { playhead }: Media,
  side: 'in' | 'out',
  asked: Promise<FrameInfo | null>,
): Promise<null> {
  const { time, rate } = (await asked) ?? { time: Math.round(playhead.time * 1000), rate: null };
  if (side === 'in') {
    if ((host.stopPosition ?? Infinity) <= time) host.stopPosition = null;
    host.startPosition = time;
    return null;
  }
  const end = await (await playhead.openFrames())?.endOf?.(time / 1000);
  if (host.startPosition > time) host.startPosition = 0;
  host.stopPosition = end === undefined ? time + (rate ? 1000 / rate : 0) : Math.round(end * 1e6) / 1000;
  return null;
}

export async function thumbnail(
  host: MediaAttributes & { readonly _access: Access },
  player: Player,
  media: Media,
  { ms, width, exact = false }: { ms: number; width: number; exact?: boolean },
): Promise<ImageBitmap | null> {
  const { playback } = media;
  if (!Number.isFinite(ms) || !(width >= 1 && width <= WIDEST_THUMBNAIL) || isOff(host)) return null;
  const time = Math.max(0, Math.min(ms / 1000, playback.duration));
  if (time > player.moves.limit + END_TOLERANCE_SECONDS) return null;
  if (host.thumbnails) {
    const { storyboardThumbnail } = await import('./storyboard.js');
    return storyboardThumbnail(host, media, time, Math.round(width), (message) => player.warn('not-readable', message));
  }
  if (!playback.width || !playback.height) return null;
  const canvas = new OffscreenCanvas(
    Math.round(width),
    Math.max(1, Math.round((width * playback.height) / playback.width)),
  );
  const context = canvas.getContext('2d')!;
  context.imageSmoothingQuality = 'medium';
  return (await fromFile(media, (previews) => previews.draw(time, context, exact)))
    ? canvas.transferToImageBitmap()
    : null;
}

export async function glimpse(host: MediaAttributes, media: Media): Promise<null> {
  if (!host.thumbnails) await fromFile(media, async (previews) => previews.glimpse?.(media.playhead));
  return null;
}

const isOff = (host: MediaAttributes): boolean => host.thumbnails.toLowerCase() === 'none';

/** Fails silently: the page did not ask for previews, and playback is unaffected. */
async function fromFile<Result>(
  media: Media,
  use: (previews: Previews) => Promise<Result>,
): Promise<Result | undefined> {
  const hasJustFailed = performance.now() - (failedAt.get(media) ?? -Infinity) < RETRY_MS;
  const { duration, pixels } = media.playback;
  if (savesData() || hasJustFailed || duration === Infinity || pixels === null) return undefined;
  if (media.turn.backend.demuxer === 'browser' && !opened.has(media)) {
    // Preload in parallel, and from here: only an `import()` in a chunk also fetches its target's dependencies.
    void Promise.allSettled([import('../../backends/native/file-previews.js')]);
    media.file.preload();
  }
  const open = opened.get(media) ?? once(async () => media.playback.previews?.());
  opened.set(media, open);
  const previews = await open().catch(() => void failedAt.set(media, performance.now()));
  return previews && use(previews).catch(() => undefined);
}
