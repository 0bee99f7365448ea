import { readHead } from '../../player/read-head.js';
import type { Source } from '../../player/source.js';
import type { MissingTrack, TrackKind } from '../../playback/codec-names.js';

const HEAD_LENGTH = 512 * 1024;
const PACKET_LENGTH = 188;
const PACKET_HEADER_LENGTH = 4;
const SYNC_BYTE = 0x47;
/** Blu-ray and camcorder files put a timecode before each packet. */
const TIMECODE_LENGTH = 4;
// Flags in the second and the fourth byte of a packet.
const BEGINS_PAYLOAD = 0x40;
const HAS_ADAPTATION_FIELD = 0x20;

const isVideoId = (id: number): boolean => id >= 0xe0 && id <= 0xef;
/** MPEG sound has a range of its own, and DTS goes by the id for extensions. */
const isAudioId = (id: number): boolean => (id >= 0xc0 && id <= 0xdf) || id === 0xfd;

/** Looks in the start of a transport stream for the packets that begin a picture, or a stretch of MPEG or DTS sound. */
export async function findUnlistedTrack(source: Source, kind: TrackKind): Promise<MissingTrack | undefined> {
  const response = await source.fetch({ headers: { Range: `bytes=0-${HEAD_LENGTH - 1}` } });
  const ids = streamIdsIn(await readHead(response, HEAD_LENGTH));
  if (kind === 'video' && ids.some(isVideoId)) return { kind, codec: 'V_MPEG2' };
  if (kind === 'audio' && ids.some(isAudioId)) return { kind, codec: 'MPEG or DTS' };
  return undefined;
}

function streamIdsIn(head: Uint8Array): number[] {
  const isBare = head[0] === SYNC_BYTE && head[PACKET_LENGTH] === SYNC_BYTE;
  const prefix = isBare ? 0 : TIMECODE_LENGTH;
  const ids: number[] = [];
  for (let at = prefix; at + PACKET_LENGTH <= head.length; at += prefix + PACKET_LENGTH) {
    const id = streamIdOf(head.subarray(at));
    if (id !== undefined) ids.push(id);
  }
  return ids;
}

/** Only a packet that begins a unit of an elementary stream names that stream. */
function streamIdOf(packet: Uint8Array): number | undefined {
  const [, startFlags = 0, , fieldFlags = 0, fieldLength = 0] = packet;
  if (!(startFlags & BEGINS_PAYLOAD)) return undefined;
  const adaptationLength = fieldFlags & HAS_ADAPTATION_FIELD ? 1 + fieldLength : 0;
  const [first, second, third, id] = packet.subarray(PACKET_HEADER_LENGTH + adaptationLength);
  const hasStartCode = first === 0 && second === 0 && third === 1;
  return hasStartCode ? id : undefined;
}
