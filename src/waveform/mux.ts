import {
  BufferTarget,
  EncodedAudioPacketSource,
  EncodedPacket,
  Mp4OutputFormat,
  Output,
  WebMOutputFormat,
  type AudioCodec,
} from 'mediabunny';
import type { Packet } from './web-audio.js';

/** Muxes packets into a file for `decodeAudioData()`. */
export async function mux(
  codec: AudioCodec,
  decoderConfig: AudioDecoderConfig,
  packets: readonly Packet[],
  packetSeconds: number,
): Promise<ArrayBuffer> {
  const format = codec === 'vorbis' || codec === 'opus' ? new WebMOutputFormat() : new Mp4OutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const source = new EncodedAudioPacketSource(codec);
  output.addAudioTrack(source);
  await output.start();
  for (const { time, data } of packets) {
    await source.add(new EncodedPacket(data, 'key', time - packets[0]!.time, packetSeconds), { decoderConfig });
  }
  await output.finalize();
  return output.target.buffer!;
}
