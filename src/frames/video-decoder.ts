import type { EncodedPacket, EncodedPacketSink } from 'mediabunny';
import { NO_BYTES, toUint8, type Bytes } from '../util/bytes.js';
import { DecodingRun } from './decoding-run.js';
import type { Frame } from './frame-source.js';
import { isDisposable } from './h264.js';
import { decodesOutOfOrder, understatesDecodeQueue } from './quirks.js';

/** How many packets may wait in the decoder, and how many frames for the reader. */
const WAITING_PACKETS = 4;
const WAITING_FRAMES = 2;
/** Pre-roll frames are closed at once and use no memory, so a longer queue can keep the decoder busy. */
const WAITING_PACKETS_OF_PRE_ROLL = 32;
/** The reorder depth of typical H.264 and HEVC. */
const REORDER_DEPTH = 4;
const MICROSECONDS = 1e6;

export interface Decoded extends Pick<Frame, 'time' | 'close'> {
  readonly frame: VideoFrame;
}

/** Decodes from `key` to `last`, or to the end, and outputs the frames from `first` on. */
interface Span {
  readonly key: EncodedPacket;
  readonly first: EncodedPacket;
  readonly last?: EncodedPacket;
}

/**
 * Decodes with WebCodecs directly. Mediabunny's sink assigns timestamps by counting frames, so all are wrong once a
 * decoder drops one, as Firefox's does at the start of an open GOP.
 */
export function decodeSpan(config: VideoDecoderConfig, packets: EncodedPacketSink, span: Span): DecodingRun<Decoded> {
  const { key, first, last } = span;
  const from = Math.floor(first.timestamp * MICROSECONDS) - 1;
  const header = toUint8((config.description as Bytes | undefined) ?? NO_BYTES);

  const mostWaiting = understatesDecodeQueue() ? 1 : WAITING_PACKETS;

  function isNeeded(packet: EncodedPacket): boolean {
    // The leading frames of an open GOP refer to frames before the key frame, and cannot be decoded.
    if (packet.timestamp < key.timestamp) return false;
    // The pre-roll needs only reference frames, which with B-frames are about half of all.
    return packet.microsecondTimestamp >= from || !config.codec.startsWith('avc') || !isDisposable(packet.data, header);
  }

  async function decode(run: DecodingRun<Decoded>): Promise<void> {
    const decoder = new VideoDecoder({
      output(frame): void {
        if (frame.timestamp < from) frame.close();
        else run.add({ frame, time: frame.timestamp, close: () => frame.close() });
      },
      error: (error) => run.fail(error),
    });
    decoder.addEventListener('dequeue', () => run.wake());
    run.signal.addEventListener('abort', () => decoder.state === 'closed' || decoder.close());
    decoder.configure(config);
    for (let packet: EncodedPacket | null = key; packet;) {
      const most = packet.microsecondTimestamp < from ? WAITING_PACKETS_OF_PRE_ROLL : mostWaiting;
      await run.waitWhile(() => decoder.decodeQueueSize >= most || run.waiting >= WAITING_FRAMES);
      if (isNeeded(packet)) decoder.decode(packet.toEncodedVideoChunk());
      if (packet.sequenceNumber === last?.sequenceNumber) break;
      packet = await packets.getNextPacket(packet, { verifyKeyPackets: true });
    }
    await decoder.flush();
  }

  return new DecodingRun(decode, { reorderDepth: decodesOutOfOrder() ? REORDER_DEPTH : 0 });
}
