import { isVideoId, PACKET_LENGTH, packetReader, type Packet } from '../../probe/mpeg-ts/ts-packets.js';
import { joinBytes } from '../../util/bytes.js';

/** A segment ends at the first key frame after either of these. */
const SEGMENT_SECONDS = 60;
const SEGMENT_BYTES = 16 * 2 ** 20;
/** A stream that marks no key frames is cut at any frame after this much. Video then resumes at the next key frame. */
export const LONGEST_SEGMENT_BYTES = 48 * 2 ** 20;
/** Timestamps that are further apart than this belong to different timelines. */
const JUMP_SECONDS = 5;
/** How long after a cut to wait for the rest of the PES packets that were incomplete at it. */
const OVERLAP_SECONDS = 1;
const LONGEST_TABLE_PACKETS = 6;

/** A part of an endless transport stream that can be read as a file. */
export interface Segment {
  readonly bytes: ReadableStream<Uint8Array>;
  /** Its timestamps go on from those of the segment before. */
  readonly isSeamless: boolean;
}

/** The packets that have been sorted into one segment. */
class PendingSegment {
  readonly isSeamless: boolean;
  /** The newest time of each elementary stream. */
  readonly times = new Map<number, number>();
  readonly unread: Uint8Array[];
  length = 0;
  firstTime?: number;

  constructor(isSeamless: boolean, tables: Uint8Array[] = []) {
    this.unread = tables;
    this.isSeamless = isSeamless;
  }
}

/**
 * Cuts an endless transport stream into segments: after a minute, and wherever the timestamps jump. Each gets a new
 * demuxer and muxer, as those keep state for every packet and need rising timestamps.
 */
export class Segmenter {
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  readonly #packetsIn = packetReader();
  /** Oldest first. The first is being read, and new PES packets go to the last. */
  readonly #segments = [new PendingSegment(false)];
  /** By PID: the segment of the current PES packet, or `null` if that packet is being dropped. */
  readonly #segmentOf = new Map<number, PendingSegment | null>();
  /** By PID: the packets of the latest PAT and PMT, with which each segment begins. */
  readonly #tables = new Map<number, Uint8Array[]>();
  /** The stream whose timestamps decide the cuts: the video, if there is one. */
  #clock?: { pid: number; isVideo: boolean; time: number };
  #hasEnded = false;

  constructor(reader: ReadableStreamDefaultReader<Uint8Array>) {
    this.#reader = reader;
  }

  /** Call when the previous segment has been read. Undefined after the last. */
  next(): Segment | undefined {
    const pending = this.#segments[0];
    if (!pending) return undefined;
    const pull = async (output: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      while (!pending.unread.length && !this.#isComplete(pending)) await this.#read();
      if (pending.unread.length) return output.enqueue(joinBytes(pending.unread.splice(0)));
      this.#segments.shift();
      output.close();
    };
    return { bytes: new ReadableStream({ pull }, { highWaterMark: 0 }), isSeamless: pending.isSeamless };
  }

  #isComplete(pending: PendingSegment): boolean {
    const [, next, afterNext] = this.#segments;
    if (this.#hasEnded || afterNext) return true;
    if (!next) return false;
    const isOverdue = (this.#clock?.time ?? 0) - (next.firstTime ?? 0) > OVERLAP_SECONDS;
    return isOverdue || ![...this.#segmentOf.values()].includes(pending);
  }

  async #read(): Promise<void> {
    const { value } = await this.#reader.read();
    if (value) for (const packet of this.#packetsIn(value)) this.#sort(packet);
    else this.#hasEnded = true;
  }

  get #newest(): PendingSegment {
    // There is always one: packets are read only for a segment that is not complete.
    return this.#segments.at(-1)!;
  }

  #sort(packet: Packet): void {
    const { pid, unit, bytes } = packet;
    if (unit?.time !== undefined) {
      this.#followClock(packet, unit.time);
      this.#segmentOf.set(pid, this.#admit(pid, unit.time) ? this.#newest : null);
    }
    if (packet.beginsProgramTable && !this.#segmentOf.has(pid)) this.#tables.set(pid, []);
    const table = this.#tables.get(pid);
    if (table && table.length < LONGEST_TABLE_PACKETS) table.push(bytes.slice());
    // Packets that are not PES, such as tables, go to the newest segment.
    const pending = this.#segmentOf.has(pid) ? this.#segmentOf.get(pid) : this.#newest;
    if (!pending || !this.#segments.includes(pending)) return;
    pending.unread.push(bytes);
    pending.length += PACKET_LENGTH;
  }

  #followClock({ pid, unit }: Packet, time: number): void {
    const { streamId = 0, isKey = false } = unit ?? {};
    const isVideo = isVideoId(streamId);
    const last = this.#clock;
    if (last && last.pid !== pid && (last.isVideo || !isVideo)) return;
    this.#clock = { pid, isVideo, time };
    if (last?.pid === pid) {
      const { firstTime = time, length } = this.#newest;
      const isDue = time - firstTime > SEGMENT_SECONDS || length > SEGMENT_BYTES;
      const hasJumped = time < last.time || time > last.time + JUMP_SECONDS;
      const isPlaceToCut = isKey || !isVideo || length > LONGEST_SEGMENT_BYTES;
      if (hasJumped || (isDue && isPlaceToCut))
        this.#segments.push(new PendingSegment(!hasJumped, [...this.#tables.values()].flat()));
    }
    this.#newest.firstTime ??= time;
  }

  /** Whether to keep a PES packet. Around a jump, audio may still be on the other timeline than the video. */
  #admit(pid: number, time: number): boolean {
    const { times } = this.#newest;
    const isInPlace = time >= (times.get(pid) ?? 0) && Math.abs(time - (this.#clock?.time ?? time)) <= JUMP_SECONDS;
    if (isInPlace) times.set(pid, time);
    return isInPlace;
  }
}
