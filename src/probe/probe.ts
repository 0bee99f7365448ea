import type { MediaResource } from '../io/media-resource.js';
import type { Source } from '../io/source.js';
import type { ByteSource } from '../sound/io/byte-source.js';
import { latin1 } from '../util/bytes.js';
import { MediaCtrlError, protectedFileError, toMediaCtrlError } from '../util/errors.js';
import { HEAD_LENGTH, identify, isEncryptedMp4, isMarkup } from './file-types.js';
import { loadIndex } from './load-index.js';
import { readMatroska } from './matroska/matroska.js';
import type { Container, MediaInfo, ProbeResult, Track } from './media-info.js';
import { readMp4 } from './mp4/mp4.js';
import { isCutShort } from './cut-short.js';
import { mayHoldChapters } from './tags/may-hold.js';

const MATROSKA_MAGIC = '\x1aE\xdf\xa3';
const TYPES_WITH_CHAPTERS_IN_TAGS: readonly unknown[] = ['audio/mpeg', 'audio/flac', 'application/ogg'];
const FIRST_BOXES = ['ftyp', 'moov', 'mdat', 'wide', 'free', 'skip'];

/** Finds out what is in a file. It rejects only if the resource is closed meanwhile. */
export async function probe(resource: MediaResource, source: Source): Promise<ProbeResult> {
  const { signal } = resource;
  try {
    const head = await resource.read(0, HEAD_LENGTH, signal);
    const type = identify(head);
    if (!head.length)
      throw new MediaCtrlError('unsupported', `The file is empty${source.blob ? ', or is a folder' : ''}.`);
    if (isEncryptedMp4(head)) throw protectedFileError();
    if (type?.type === 'text/html') {
      const advice = source.blob ? '' : ' Check the address, and whether it needs a login.';
      throw new MediaCtrlError('unsupported', `This is an HTML page, not media.${advice}`);
    }
    if (resource.failsRanges && !resource.isRadio) await resource.hold('Range requests to the server fail');
    const file = resource.reader(signal);
    const container = await readContainer(file, head, (index) => resource.isDemuxed && loadIndex(resource, index));
    const traits = {
      isCutShort: await isCutShort(file, head),
      isMarkup: isMarkup(head),
      isBigEndianWave: latin1(head.subarray(0, 4)) === 'RIFX',
    };
    const info = { ...container, ...traits, head, type, isOpenEnded: resource.isOpenEnded };
    return {
      status: 'known',
      info: TYPES_WITH_CHAPTERS_IN_TAGS.includes(type?.type) ? withTagChapters(resource, info) : info,
    };
  } catch (thrown) {
    signal.throwIfAborted();
    const error = toMediaCtrlError(thrown);
    return { status: error.finding === 'unreadable' ? 'unreadable' : 'failed', error };
  }
}

function withTagChapters(resource: MediaResource, info: MediaInfo): MediaInfo {
  const mayHaveChapters = (): Promise<boolean> => mayHoldChapters(resource, info);
  const readChapters: MediaInfo['readChapters'] = async () =>
    (await mayHaveChapters()) ? (await import('./tags/tag-chapters.js')).readTagChapters(resource, info) : [];
  return { ...info, mayHaveChapters, readChapters };
}

/**
 * Reads the header of an MP4, QuickTime, Matroska or Ogg file. Any other has no tracks here. Mediabunny gives no
 * subtitles, chapters or edit lists, and the other tracks are listed on the way to those, which spares loading it.
 */
export async function readContainer(
  file: ByteSource,
  head: Uint8Array,
  beforeIndex?: Parameters<typeof readMp4>[1],
): Promise<Container> {
  const text = latin1(head);
  if (text.startsWith(MATROSKA_MAGIC)) return readMatroska(file);
  if (FIRST_BOXES.includes(text.slice(4, 8))) return readMp4(file, beforeIndex);
  return { tracks: text.startsWith('OggS') ? listOggTracks(text) : [] };
}

/** Each stream begins with a short page of its own, before all others. Mediabunny passes over one of Theora. */
function listOggTracks(head: string): Track[] {
  const codecs = { video: /\x80(theora)/.exec(head)?.[1], audio: /vorbis|Opus|FLAC|Speex/.exec(head)?.[0] };
  return (['video', 'audio'] as const).flatMap((kind) => {
    const codec = codecs[kind];
    return codec ? { kind, codec, isEnabled: true, isDefault: true } : [];
  });
}
