import { EncodedPacket } from 'mediabunny';
import { EPSILON } from '../../frames/frame-times.js';
import { isIdr } from '../../frames/h264.js';
import { PacketWriter } from '../../mse/packet-writer.js';
import type { SourceBufferWriter } from '../../mse/producer.js';
import { beginsOnlyAtIdr } from '../../mse/quirks.js';
import { joinBytes } from '../../util/bytes.js';
import type { Copy } from './copyable.js';
import { DisplayOrder, type OrderCount } from './display-order.js';
import type { Packet } from './packets.js';

/** What one job has read of a track. It overlaps the previous job's packets. */
export interface Delivery {
  readonly packets: readonly Packet[];
  /** The packets' data, concatenated. */
  readonly bytes: Uint8Array;
  /** The codec's extradata. */
  readonly header: Uint8Array;
  /** The picture order counts, for packets that have no presentation times. */
  readonly counts?: readonly OrderCount[];
}

type FullPacket = Packet & { readonly data: Uint8Array };

/** A frame is followed by a gap if the next comes later than both `seconds` and `lengths` times its duration. */
const GAP = { seconds: 1, lengths: 3 };

/** Remuxes one track for the browser without decoding it. Throws for video that the browser would show wrongly. */
export class Copier {
  /** A fragment is written when the key frame after it comes, so the browser has the track up to this time. */
  lastKeyTime: number;
  readonly #copy: Copy;
  readonly #packets: PacketWriter;
  readonly #order = new DisplayOrder<FullPacket>();
  readonly #start: number;

  #header: Uint8Array = new Uint8Array();
  #lastTaken?: Packet;
  /** The time of the first packet that was written. */
  #firstTime?: number;

  /** A video's `start` is the time of a key frame. */
  constructor(copy: Copy, start: number, bufferWriter: SourceBufferWriter, signal: AbortSignal) {
    this.#copy = copy;
    this.#start = start;
    this.lastKeyTime = start;
    this.#packets = new PacketWriter(copy, bufferWriter, signal);
  }

  /** The time of the last packet that has been taken, or of the first that is wanted. */
  get reached(): number {
    return this.#lastTaken?.time ?? this.#start;
  }

  /** Whether the packets include the one at `reached`, so that they leave no gap. */
  goesOnWith(packets: readonly Packet[]): boolean {
    return packets.some(({ time }) => Math.abs(time - this.reached) < EPSILON);
  }

  async add({ packets, bytes, header, counts }: Delivery): Promise<void> {
    this.#header = header;
    const firstNew = this.#findFirstNew(packets);
    let offset = 0;
    for (const [index, packet] of packets.entries()) {
      const full = { ...packet, data: bytes.subarray(offset, offset + packet.size) };
      offset += packet.size;
      if (index < firstNew) continue;
      this.#checkVideo(full);
      this.#lastTaken = packet;
      const count = counts?.[index];
      if (count) this.#order.add(full, count);
      else await this.#write(full);
    }
    for (const packet of this.#order.take({ isLast: false })) await this.#write(packet);
  }

  async close(): Promise<void> {
    for (const packet of this.#order.take({ isLast: true })) await this.#write(packet);
    await this.#packets.close();
  }

  #checkVideo({ time, decodeTime, data }: FullPacket): void {
    const copy = this.#copy;
    const last = this.#lastTaken;
    if (copy.kind !== 'video') return;
    if (last) {
      // The gap would lengthen the previous frame in decode order, instead of the previous one in presentation order.
      const isAfterGap = decodeTime - last.decodeTime > Math.max(GAP.seconds, GAP.lengths * last.duration);
      if (copy.isReordered && isAfterGap) throw new Error('The picture has a gap.');
    } else if (time < -EPSILON) {
      throw new Error('An edit hides the first key frame.');
    } else if (copy.codec === 'avc' && beginsOnlyAtIdr() && !isIdr(data, this.#header)) {
      throw new Error('The browser cannot begin in an open GOP.');
    }
  }

  #findFirstNew(packets: readonly Packet[]): number {
    const last = this.#lastTaken;
    const same = last && packets.findIndex(({ time }) => Math.abs(time - last.time) < EPSILON);
    if (same !== undefined && same >= 0) return same + 1;
    // Each job may compute audio timestamps slightly differently.
    const earliest = last ? last.time + last.duration / 2 : this.#start - EPSILON;
    const found = packets.findIndex(({ time, isKey }) => isKey && time >= earliest);
    return found < 0 ? packets.length : found;
  }

  async #write({ data, time, duration, isKey }: FullPacket): Promise<void> {
    const isVideo = this.#copy.kind === 'video';
    const isFirst = this.#firstTime === undefined;
    // Skip encoder priming, and the leading frames of an open GOP, which depend on the previous one.
    if (time < (this.#firstTime ?? -EPSILON) || !data.length) return;
    this.#firstTime ??= time;
    if (isKey) this.lastKeyTime = time;

    const header = this.#header;
    // Annex B parameter sets begin with a start code, and go in-band before the first frame.
    const isInBand = isVideo && header[0] === 0;
    const content = isFirst && isInBand ? joinBytes([header, data]) : data;
    const description = header.length && !isInBand ? header : undefined;
    const packet = new EncodedPacket(content, isKey ? 'key' : 'delta', Math.max(0, time), Math.max(0, duration));
    await this.#packets.add(packet, { ...this.#copy.config, description });
  }
}
