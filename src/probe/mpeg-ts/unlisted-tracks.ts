import type { MissingTrack } from '../codecs.js';
import { findPacket, isVideoId, PACKET_LENGTH, parsePacket } from './ts-packets.js';

/** Every track of a transport stream has a packet within this many bytes. */
export const UNLISTED_SEARCH_BYTES = 512 * 1024;
/** Blu-ray and camcorder files put a timecode before each packet. */
const TIMECODE_LENGTH = 4;

/** PES stream IDs: 0xc0 to 0xdf for MPEG audio, and the extended ID 0xfd, which DTS uses. */
const isAudioId = (id: number): boolean => (id >= 0xc0 && id <= 0xdf) || id === 0xfd;

/** Mediabunny leaves out a track whose codec it does not know. This looks for its packets. */
export function unlistedTrackIn(head: Uint8Array, kind: MissingTrack['kind']): MissingTrack | undefined {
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
    // Only a packet that starts a PES packet has the stream ID.
    const { unit } = parsePacket(head.subarray(at, at + PACKET_LENGTH));
    if (unit) ids.push(unit.streamId);
  }
  return ids;
}
