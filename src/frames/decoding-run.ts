import type { EncodedPacket, EncodedPacketSink } from 'mediabunny';
import { Wakeup } from '../util/wakeup.js';
import { decodesOutOfOrder } from './quirks.js';

/** How many packets may wait in the decoder, and how many frames for the reader. */
const WAITING_PACKETS = 4;
const WAITING_FRAMES = 2;
/** The frames before the first that is wanted are not held, so the decoder may as well be kept busy. */
const WAITING_PACKETS_OF_PRE_ROLL = 32;
/** H.264 and HEVC as they are usually encoded put a frame no further than this from its place. */
const REORDER_DEPTH = 4;
const MICROSECONDS = 1e6;

/**
 * One run of a decoder, from a key frame on. Mediabunny's own sink gives frames their times by counting them, so that
 * all are wrong once a decoder has dropped one, as Firefox's does at the start of an open GOP.
 */
export class DecodingRun {
  readonly #decoder: VideoDecoder;
  /** In the order in which they show. */
  readonly #frames: VideoFrame[] = [];
  readonly #from: number;
  readonly #depth = decodesOutOfOrder() ? REORDER_DEPTH : 0;
  readonly #forFeeder = new Wakeup();
  readonly #forReader = new Wakeup();
  #isOver = false;
  #failure?: { error: unknown };

  /** Decodes from `key` up to `last`, or else to the end, and gives the frames from the one of `first` on. */
  constructor(
    config: VideoDecoderConfig,
    packets: EncodedPacketSink,
    span: { key: EncodedPacket; first: EncodedPacket; last?: EncodedPacket },
  ) {
    this.#from = Math.floor(span.first.timestamp * MICROSECONDS) - 1;
    this.#decoder = new VideoDecoder({
      output: (frame) => this.#receive(frame),
      error: (error) => this.#end({ error }),
    });
    this.#decoder.addEventListener('dequeue', () => this.#forFeeder.wake());
    this.#feed(config, packets, span.key, span.last).then(
      () => this.#end(),
      (error: unknown) => this.#end({ error }),
    );
  }

  /** Gives nothing at the end, and once the run has been closed. The caller closes the frame. */
  async next(): Promise<VideoFrame | undefined> {
    while (!this.#isOver && this.#frames.length <= this.#depth) await this.#forReader.wait();
    if (this.#failure && !this.#frames.length) throw this.#failure.error;
    this.#forFeeder.wake();
    return this.#frames.shift();
  }

  close(): void {
    this.#end();
    for (const frame of this.#frames.splice(0)) frame.close();
  }

  async #feed(
    config: VideoDecoderConfig,
    packets: EncodedPacketSink,
    key: EncodedPacket,
    last?: EncodedPacket,
  ): Promise<void> {
    const decoder = this.#decoder;
    decoder.configure(config);
    for (
      let packet: EncodedPacket | null = key;
      packet;
      packet = await packets.getNextPacket(packet, { verifyKeyPackets: true })
    ) {
      while (this.#isFullFor(packet) && !this.#isOver) await this.#forFeeder.wait();
      if (this.#isOver) return;
      // In an open GOP, those that show before the key frame need frames from before it.
      if (packet.timestamp >= key.timestamp) decoder.decode(packet.toEncodedVideoChunk());
      if (packet.sequenceNumber === last?.sequenceNumber) break;
    }
    await decoder.flush();
  }

  #isFullFor({ microsecondTimestamp }: EncodedPacket): boolean {
    const most = microsecondTimestamp < this.#from ? WAITING_PACKETS_OF_PRE_ROLL : WAITING_PACKETS;
    return this.#decoder.decodeQueueSize >= most || this.#frames.length >= WAITING_FRAMES + this.#depth;
  }

  #receive(frame: VideoFrame): void {
    if (this.#isOver || frame.timestamp < this.#from) return frame.close();
    const place = this.#frames.findLastIndex(({ timestamp }) => timestamp <= frame.timestamp) + 1;
    this.#frames.splice(place, 0, frame);
    this.#forReader.wake();
  }

  #end(failure?: { error: unknown }): void {
    if (this.#isOver) return;
    this.#isOver = true;
    this.#failure = failure;
    if (this.#decoder.state !== 'closed') this.#decoder.close();
    this.#forFeeder.wake();
    this.#forReader.wake();
  }
}
