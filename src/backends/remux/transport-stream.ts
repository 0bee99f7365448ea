import { readHead } from '../../io/read-head.js';
import type { Source } from '../../io/source.js';
import type { MissingTrack, TrackKind } from '../../probe/codec-names.js';
import { findPacket, isVideoId, PACKET_LENGTH, parsePacket } from '../../probe/mpeg-ts/ts-packets.js';

const HEAD_LENGTH = 512 * 1024;
/** Blu-ray and camcorder files put a timecode before each packet. */
const TIMECODE_LENGTH = 4;

/** MPEG audio has a range of its own, and DTS goes by the id for extensions. */
const isAudioId = (id: number): boolean => (id >= 0xc0 && id <= 0xdf) || id === 0xfd;

/** Looks in the start of a transport stream for the packets that begin a video, or a range of MPEG or DTS audio. */
export async function findUnlistedTrack(source: Source, kind: TrackKind): Promise<MissingTrack | undefined> {
  const response = await source.fetch({ headers: { Range: `bytes=0-${HEAD_LENGTH - 1}` } });
  return unlistedTrackIn(await readHead(response, HEAD_LENGTH), kind);
}

export function unlistedTrackIn(head: Uint8Array, kind: TrackKind): MissingTrack | undefined {
  const ids = streamIdsIn(head);
  if (kind === 'video' && ids.some(isVideoId)) return { kind, codec: 'V_MPEG2' };
  if (kind === 'audio' && ids.some(isAudioId)) return { kind, codec: 'MPEG or DTS' };
  return undefined;
}

function streamIdsIn(head: Uint8Array): number[] {
  const bareStart = findPacket(head.subarray(0, 4 * PACKET_LENGTH));
  const stride = bareStart === undefined ? TIMECODE_LENGTH + PACKET_LENGTH : PACKET_LENGTH;
  const ids: number[] = [];
  for (let at = bareStart ?? TIMECODE_LENGTH; at + PACKET_LENGTH <= head.length; at += stride) {
    // Only a packet that begins a unit of an elementary stream names that stream.
    const { unit } = parsePacket(head.subarray(at, at + PACKET_LENGTH));
    if (unit) ids.push(unit.streamId);
  }
  return ids;
}
