// Where there is no `AudioDecoder`, each batch of packets is made into a short file for `decodeAudioData()`.
import { clamp } from '../util/math.js';
import type { Batch, PacketBatch } from './messages.js';

/** Batches overlap, as a decoder outputs silence until it has the packets that a frame depends on: up to 12 in MP3. */
const OVERLAP_PACKETS = 12;
const [LOWEST_RATE, HIGHEST_RATE] = [8000, 96_000];

export interface Packet {
  readonly time: number;
  readonly data: Uint8Array;
}

type ToFile = (packets: readonly Packet[], packetSeconds: number) => ArrayBuffer | Promise<ArrayBuffer>;

export async function* decodedByWebAudio(batches: AsyncIterable<PacketBatch>, toFile: ToFile): AsyncGenerator<Batch> {
  let packets: Packet[] = [];
  for await (const batch of batches) {
    let end = 0;
    const added = batch.packets.map(({ time, size }) => ({ time, data: batch.bytes.subarray(end, (end += size)) }));
    packets = [...packets.slice(-OVERLAP_PACKETS), ...added];
    if (packets.length < 2) continue;
    const last = packets.at(-1)!.time;
    const packetSeconds = last - packets.at(-2)!.time;
    const sampleRate = clamp(batch.config.sampleRate, LOWEST_RATE, HIGHEST_RATE);
    const file = await toFile(packets, packetSeconds);
    const audio = await new OfflineAudioContext(1, 1, sampleRate).decodeAudioData(file);
    const channels = Array.from({ length: audio.numberOfChannels }, (_, index) => audio.getChannelData(index).slice());
    // A decoder may drop samples at the start, so the time is counted from the end.
    yield { type: 'samples', time: last + packetSeconds - audio.duration, sampleRate, channels };
  }
}
