import type { Media } from '../../player/attempt.js';
import type { Metadata } from '../../player/backend.js';
import type { Player } from '../../player/player.js';
import { identify } from '../../probe/file-types.js';
import { fieldsOf } from '../../probe/tags/fields.js';
import { messageOf } from '../../util/errors.js';
import { fileNameOf, localFileName } from '../../util/file-name.js';
import { once } from '../../util/once.js';
import type { Host } from './host.js';

/** Any other type might be SVG, whose scripts would run with the page's origin in a tab of its own. */
const COVER_TYPES = ['image/jpeg', 'image/png', 'image/webp', 'image/gif', 'image/avif'];

/** Keyed by load, so that it survives a change of backend. */
const known = new WeakMap<AbortController, () => Promise<Partial<Metadata>>>();

const textOrNull = (value: unknown): string | null =>
  (typeof value === 'string' && value.replaceAll('\0', ' ').trim()) || null;

/** The page's values, then the media's, and for the title at last the name of the file. */
export async function getMetadata(host: Host, player: Player): Promise<Metadata> {
  const { load } = player;
  await load?.outcome;
  const media = load === player.load ? player.media : undefined;
  const fields = ['title', 'artist', 'album', 'artwork'] as const;
  const needsTags = media && fields.some((field) => !textOrNull(host.metadata?.[field]));
  const tags = needsTags ? await tagsOf(player, load!, media) : {};
  const [title, artist, album, artwork] = fields.map(
    (field) => textOrNull(host.metadata?.[field]) ?? textOrNull(tags[field]),
  );
  const url = media?.source.address ?? (load === player.load ? host.src : '');
  const nameInUrl = /^(blob|data):|^$/.test(url) ? localFileName(url, host.playlist?.item) : fileNameOf(url);
  const name = (media?.source.blob as File | undefined)?.name ?? nameInUrl;
  return { title: title ?? textOrNull(name), artist: artist ?? null, album: album ?? null, artwork: artwork ?? null };
}

async function tagsOf(player: Player, load: AbortController, media: Media): Promise<Partial<Metadata>> {
  const read =
    known.get(load) ??
    once(async () => (await media.playback.metadata?.()) ?? readFile(player.media ?? media, load.signal));
  known.set(load, read);
  try {
    return await read();
  } catch (error) {
    if (!load.signal.aborted) player.warn('not-readable', `The tags could not be read. ${messageOf(error)}`);
    return {};
  }
}

async function readFile({ file, source, playback, turn }: Media, unloaded: AbortSignal): Promise<Partial<Metadata>> {
  // Skip live streams: a radio station would count the request as a second listener.
  const isFile = !source.stream && isFinite(playback.duration) && /^(https?|blob|data):/.test(source.address);
  if (!isFile || ['hls', 'dash', 'image'].includes(turn.backend.name)) return {};
  const result = await file.readHeader();
  const tags = result.status === 'known' && (await result.info.tags());
  if (!tags) return {};
  const { title, artist, albumArtist, album } = await fieldsOf(tags);
  const cover = await (tags.pictures.find(({ isFront }) => isFront) ?? tags.pictures[0])?.read();
  const artwork = cover?.length && !unloaded.aborted ? urlOf(cover, unloaded) : null;
  return { title, artist: artist ?? albumArtist, album, artwork };
}

function urlOf(cover: Uint8Array, unloaded: AbortSignal): string {
  const found = identify(cover)?.type;
  const type = COVER_TYPES.find((each) => each === found) ?? COVER_TYPES[0];
  const url = URL.createObjectURL(new Blob([cover as BlobPart], { type }));
  unloaded.addEventListener('abort', () => URL.revokeObjectURL(url));
  return url;
}
