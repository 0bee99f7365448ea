import { EncodedPacket } from 'mediabunny';
import { PacketWriter } from '../../mse/packet-writer.js';
import type { SourceBufferWriter } from '../../mse/producer.js';
import type { FrameHeader } from '../../probe/mp3/frames.js';

export function mp4Writer(
  { sampleRate, channels, samples }: FrameHeader,
  type: string,
  buffer: SourceBufferWriter,
  signal: AbortSignal,
): { write(frames: readonly Uint8Array[], time: number): Promise<void>; close(): Promise<void> } {
  const packets = new PacketWriter({ kind: 'audio', codec: 'mp3', type }, buffer, signal);
  const config = { codec: 'mp3', sampleRate, numberOfChannels: channels };
  const seconds = samples / sampleRate;
  return {
    async write(frames, time): Promise<void> {
      for (const [index, frame] of frames.entries()) {
        await packets.add(new EncodedPacket(frame, 'key', time + index * seconds, seconds), config);
      }
    },
    close: () => packets.close(),
  };
}
