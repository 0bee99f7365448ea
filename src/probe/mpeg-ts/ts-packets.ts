import { joinBytes } from '../../util/bytes.js';

export const PACKET_LENGTH = 188;
const HEADER_LENGTH = 4;
const SYNC_BYTE = 0x47;
/** This many sync bytes, one packet apart, rule out a false sync. */
const PACKETS_IN_STEP = 3;
// Flags in the second, the fourth and the sixth byte of a packet.
const BEGINS_PAYLOAD = 0x40;
const HAS_ADAPTATION_FIELD = 0x20;
const IS_RANDOM_ACCESS = 0x40;
// Byte offsets in a PES header.
const TIME_FLAGS_AT = 7;
const PRESENTATION_TIME_AT = 9;
const DECODE_TIME_AT = 14;
const HAS_PRESENTATION_TIME = 0x80;
const HAS_DECODE_TIME = 0x40;
const TIME_LENGTH = 5;
/** The table IDs of the PAT and the PMT. The payload's first byte is a pointer to the ID. */
const PROGRAM_TABLE_IDS: readonly (number | undefined)[] = [0, 2];
const TICKS_PER_SECOND = 90_000;

export const isVideoId = (id: number): boolean => id >= 0xe0 && id <= 0xef;

/** The start of a PES packet: a video frame, or some audio frames. */
export interface UnitStart {
  readonly streamId: number;
  /** The random access indicator is set. */
  readonly isKey: boolean;
  /** The DTS, or else the PTS, in seconds. */
  readonly time?: number;
}

export interface Packet {
  readonly bytes: Uint8Array;
  readonly pid: number;
  readonly unit?: UnitStart;
  /** The packet starts a PAT or a PMT. */
  readonly beginsProgramTable?: boolean;
}

/** Where the first whole packet begins. A broadcast may be joined in the middle of one. */
export function findPacket(bytes: Uint8Array, from = 0): number | undefined {
  const span = (PACKETS_IN_STEP - 1) * PACKET_LENGTH;
  for (let at = from; at + span < bytes.length; at++) {
    let next = at;
    while (next <= at + span && bytes[next] === SYNC_BYTE) next += PACKET_LENGTH;
    if (next > at + span) return at;
  }
  return undefined;
}

/** Returns a function that takes the stream in chunks of any size and returns its packets, skipping junk. */
export function packetReader(): (piece: Uint8Array) => Packet[] {
  let rest = new Uint8Array();
  let isInStep = false;
  return (piece) => {
    const bytes = joinBytes([rest, piece]);
    const packets: Packet[] = [];
    let at = 0;
    while (at + PACKET_LENGTH <= bytes.length) {
      if (!isInStep || bytes[at] !== SYNC_BYTE) {
        const start = findPacket(bytes, at);
        isInStep = start !== undefined;
        at = start ?? Math.max(at, bytes.length - PACKETS_IN_STEP * PACKET_LENGTH);
        if (!isInStep) break;
      }
      packets.push(parsePacket(bytes.subarray(at, at + PACKET_LENGTH)));
      at += PACKET_LENGTH;
    }
    rest = bytes.slice(at);
    return packets;
  };
}

export function parsePacket(bytes: Uint8Array): Packet {
  const [, startFlags = 0, pidLow = 0, fieldFlags = 0, fieldLength = 0, accessFlags = 0] = bytes;
  const pid = ((startFlags & 0x1f) << 8) | pidLow;
  if (!(startFlags & BEGINS_PAYLOAD)) return { bytes, pid };
  const adaptationLength = fieldFlags & HAS_ADAPTATION_FIELD ? 1 + fieldLength : 0;
  const payload = bytes.subarray(HEADER_LENGTH + adaptationLength);
  const [first = 0, second, third, id = 0] = payload;
  const hasStartCode = first === 0 && second === 0 && third === 1;
  if (!hasStartCode) return { bytes, pid, beginsProgramTable: PROGRAM_TABLE_IDS.includes(payload[1 + first]) };
  const isKey = adaptationLength > 1 && !!(accessFlags & IS_RANDOM_ACCESS);
  return { bytes, pid, unit: { streamId: id, isKey, time: decodeTimeOf(payload) } };
}

function decodeTimeOf(payload: Uint8Array): number | undefined {
  const flags = payload[TIME_FLAGS_AT] ?? 0;
  const at = flags & HAS_DECODE_TIME ? DECODE_TIME_AT : PRESENTATION_TIME_AT;
  if (!(flags & HAS_PRESENTATION_TIME) || at + TIME_LENGTH > payload.length) return undefined;
  // 33 bits, in runs of 3, 15 and 15, each followed by a marker bit.
  const view = new DataView(payload.buffer, payload.byteOffset + at, TIME_LENGTH);
  const high = (view.getUint8(0) >> 1) & 0b111;
  return (high * 2 ** 30 + (view.getUint16(1) >> 1) * 2 ** 15 + (view.getUint16(3) >> 1)) / TICKS_PER_SECOND;
}
