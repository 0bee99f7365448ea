// Ogg (RFC 3533).
import type { ByteSource } from '../sound/io/byte-source.js';
import { joinBytes, latin1, NO_BYTES, toUnsigned } from '../util/bytes.js';
import type { Container, Tags, Track } from './media-info.js';
import { parseComments } from './tags/vorbis-comments.js';

const PAGE_HEADER_BYTES = 27;
const FULL_SEGMENT = 255;
/** Enough for a cover of 32 MiB in pages of 4 KiB. */
const MOST_PAGES = 8192;
/** What comes before the comments in the second packet of Opus, Vorbis and FLAC. */
// eslint-disable-next-line no-control-regex -- it matches bytes, one character each
const COMMENTS_HEADER = /^(OpusTags|\x03vorbis|[\x04\x84]...)/s;

export function readContainer(_: ByteSource, head: Uint8Array): Container {
  return { tracks: listTracks(latin1(head)), hasChaptersInTags: true, readTags };
}

/** Every stream's first page comes at the start of the file and names its codec. Mediabunny would omit Theora. */
function listTracks(head: string): Track[] {
  const codecs = { video: /\x80(theora)/.exec(head)?.[1], audio: /vorbis|Opus|FLAC|Speex/.exec(head)?.[0] };
  return (['video', 'audio'] as const).flatMap((kind) => {
    const codec = codecs[kind];
    return codec ? { kind, codec, isEnabled: true, isDefault: true } : [];
  });
}

async function readTags(file: ByteSource): Promise<Tags> {
  const packet = await secondAudioPacket(file);
  const header = COMMENTS_HEADER.exec(latin1(packet.subarray(0, 8)))?.[0];
  return parseComments(header ? packet.subarray(header.length) : NO_BYTES);
}

/** The comment packet begins on the stream's second page, and may span many pages. */
async function secondAudioPacket(file: ByteSource): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  let audioSerial: number | undefined;
  for (let at = 0, count = 0; count < MOST_PAGES; count++) {
    const header = await file.readAt(at, PAGE_HEADER_BYTES);
    if (header.length < PAGE_HEADER_BYTES || latin1(header.subarray(0, 4)) !== 'OggS') break;
    const serial = toUnsigned(header.subarray(14, 18));
    const segments = await file.readAt(at + PAGE_HEADER_BYTES, header.at(-1)!);
    const start = at + PAGE_HEADER_BYTES + segments.length;
    const body = await file.readAt(start, sum(segments));
    if (serial === audioSerial) {
      const last = segments.findIndex((length) => length < FULL_SEGMENT);
      parts.push(last < 0 ? body : body.subarray(0, sum(segments.subarray(0, last + 1))));
      if (last >= 0) break;
    } else if (audioSerial === undefined) {
      const isFirstPage = !toUnsigned(header.subarray(18, 22));
      if (!isFirstPage) break;
      if (/^(OpusHead|.vorbis|.FLAC)/s.test(latin1(body.subarray(0, 8)))) audioSerial = serial;
    }
    at = start + body.length;
  }
  return joinBytes(parts);
}

const sum = (lengths: Uint8Array): number => lengths.reduce((total, length) => total + length, 0);
