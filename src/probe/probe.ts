import { HeaderReader } from '../io/header-reader.js';
import type { ByteSource } from '../sound/io/byte-source.js';
import { latin1 } from '../util/bytes.js';
import { protectedFileError, toMediaCtrlError } from '../util/errors.js';
import { once } from '../util/once.js';
import { HEAD_LENGTH, identify, isEncryptedMp4, isMarkup } from './file-types.js';
import type { Container, MediaInfo, ProbeResult } from './media-info.js';
import { tagSource } from './tags/tag-source.js';

export { HeaderReader };

interface Parser {
  readContainer(file: ByteSource, head: Uint8Array): Container | Promise<Container>;
}

/** The magic bytes pick the parser. A matching extension preloads it while the first bytes are fetched. */
/* eslint-disable no-control-regex -- the patterns match bytes, one character each */
const PARSERS: readonly (readonly [magic: RegExp, extensions: string[], load: () => Promise<Parser>])[] = [
  [/^\x1aE\xdf\xa3/, ['mkv', 'mka', 'webm'], () => import('./matroska/matroska.js')],
  [/^.{4}(ftyp|moov|mdat|wide|free|skip)/s, ['mp4', 'm4v', 'm4a', 'm4b', 'mov'], () => import('./mp4/mp4.js')],
  [/^OggS/, ['ogg', 'oga', 'opus'], () => import('./ogg.js')],
  [/^fLaC/, ['flac'], () => import('./flac.js')],
  [/^(ID3|\xff[\xe2-\xff])/, ['mp3'], () => import('./mp3/tags.js')],
  [/^(RIF[FX]|RF64|FORM)/, ['wav'], () => import('./chunks.js')],
  [/^(\.snd|0&\xb2u\x8ef\xcf\x11)/, [], () => import('./stated-length.js')],
];

/** Finds out what is in a file. It rejects only if the file is closed meanwhile. */
export async function probe(file: HeaderReader): Promise<ProbeResult> {
  const { source, owner } = file;
  void Promise.allSettled([PARSERS.find(([, extensions]) => extensions.includes(source.extension))?.[2]()]);
  try {
    const head = await file.readAt(0, HEAD_LENGTH);
    if (isEncryptedMp4(head)) throw protectedFileError();
    const type = identify(head) ?? (await import('./rare-types.js')).identifyOrRefuse(head, !!source.blob);
    await file.resource?.holdIfRangesFail();
    const container = await readContainer(file, head);
    const traits = { head, type, isMarkup: isMarkup(head), isOpenEnded: file.resource?.isOpenEnded };
    return { status: 'known', info: { ...container, ...traits, ...tagsOf(container, file) } };
  } catch (thrown) {
    owner.signal.throwIfAborted();
    const error = toMediaCtrlError(thrown);
    return { status: error.finding === 'unreadable' ? 'unreadable' : 'failed', error };
  }
}

/**
 * Lists tracks only for MP4, QuickTime, Matroska and Ogg. We parse these ourselves because Mediabunny is large and
 * exposes no subtitles, chapters or edit lists.
 */
export async function readContainer(file: ByteSource, head: Uint8Array): Promise<Container> {
  const text = latin1(head);
  const parser = await PARSERS.find(([magic]) => magic.test(text))?.[2]();
  return parser?.readContainer(file, head) ?? { tracks: [] };
}

function tagsOf(container: Container, file: HeaderReader): Pick<MediaInfo, 'tags' | 'readChapters'> {
  const tags = once(async () => container.readTags?.(tagSource(file, container.id3Size)));
  if (!container.hasChaptersInTags || file.resource?.isOpenEnded) return { tags };
  return { tags, readChapters: async () => (await tags())?.readChapters?.() ?? [] };
}
