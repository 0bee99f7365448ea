import type { EncodedPacket, EncodedPacketSink } from 'mediabunny';
import { NO_BYTES, toUint8, type Bytes } from '../util/bytes.js';
import { DecodingRun } from './decoding-run.js';
import type { Frame } from './frame-source.js';
import { isDisposable } from './h264.js';
import { decodesOutOfOrder, understatesDecodeQueue } from './quirks.js';

/** How many packets may wait in the decoder, and how many frames for the reader. */
const WAITING_PACKETS = 4;
const WAITING_FRAMES = 2;
/** The frames before the first that is wanted are not held, so the decoder may as well be kept busy. */
const WAITING_PACKETS_OF_PRE_ROLL = 32;
/** H.264 and HEVC as they are usually encoded put a frame no further than this from its place. */
const REORDER_DEPTH = 4;
const MICROSECONDS = 1e6;

export interface Decoded extends Pick<Frame, 'time' | 'close'> {
  readonly frame: VideoFrame;
}

/** Decoding goes from `key` up to `last`, or else to the end, and gives the frames from the one of `first` on. */
interface Span {
  readonly key: EncodedPacket;
  readonly first: EncodedPacket;
  readonly last?: EncodedPacket;
}

/**
 * Decodes with WebCodecs. Mediabunny's own sink gives frames their times by counting them, so that all are wrong once a
 * decoder has dropped one, as Firefox's does at the start of an open GOP.
 */
export function decodeSpan(config: VideoDecoderConfig, packets: EncodedPacketSink, span: Span): DecodingRun<Decoded> {
  const { key, first, last } = span;
  const from = Math.floor(first.timestamp * MICROSECONDS) - 1;
  const header = toUint8((config.description as Bytes | undefined) ?? NO_BYTES);

  const mostWaiting = understatesDecodeQueue() ? 1 : WAITING_PACKETS;

  function isNeeded(packet: EncodedPacket): boolean {
    // In an open GOP, those that show before the key frame need frames from before it.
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
