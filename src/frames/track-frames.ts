import { EncodedPacketSink, VideoSample, type EncodedPacket, type InputVideoTrack } from 'mediabunny';
import { prepareLookup } from '../probe/mpeg-ts/long-files.js';
import { withBrowsersColours } from './colour-space.js';
import type { DecodingRun } from './decoding-run.js';
import type { Frame, FrameReader, FrameSource } from './frame-source.js';
import { EPSILON } from './frame-times.js';
import { copyOut, usesHardware } from './hardware.js';
import { overstatesFrameSize } from './quirks.js';
import { decodeSpan, type Decoded } from './video-decoder.js';

const HEADERS_ONLY = { metadataOnly: true };
/** Some containers flag frames as key frames that are not. */
const VERIFIED = { verifyKeyPackets: true };
const BYTES_PER_PIXEL_IN_420 = 1.5;
/** For a frame whose format the browser does not tell. */
const MOST_BYTES_PER_PIXEL = 4;

export function toFrame(sample: VideoSample, shift: number, bytesPerPixel?: number): Frame {
  const isMeasurable = sample.format && !bytesPerPixel;
  return {
    time: sample.timestamp + shift,
    bytes: isMeasurable
      ? sample.allocationSize()
      : sample.codedWidth * sample.codedHeight * (bytesPerPixel ?? MOST_BYTES_PER_PIXEL),
    size: { width: sample.displayWidth, height: sample.displayHeight },
    draw: (context) => sample.draw(context, 0, 0, context.canvas.width, context.canvas.height),
    close: () => sample.close(),
  };
}

/** A track's frames through WebCodecs, if that supports its codec. `shift` is added to get the times of `video`. */
export async function openTrackFrames(
  track: InputVideoTrack,
  shift: number,
  video: HTMLVideoElement,
): Promise<FrameSource | undefined> {
  try {
    const config = await track.getDecoderConfig();
    if (!config || !(await VideoDecoder.isConfigSupported(config)).supported) return undefined;
    return new TrackFrames(track, shift, withBrowsersColours(config, video), await usesHardware(config));
  } catch {
    // There is no WebCodecs, or `isConfigSupported` has rejected the config as invalid.
    return undefined;
  }
}

class TrackFrames implements FrameSource {
  readonly #track: InputVideoTrack;
  readonly #packets: EncodedPacketSink;
  readonly #shift: number;
  readonly #config: VideoDecoderConfig;
  readonly #isInHardware: boolean;

  constructor(track: InputVideoTrack, shift: number, config: VideoDecoderConfig, isInHardware: boolean) {
    this.#track = track;
    this.#packets = new EncodedPacketSink(track);
    this.#shift = shift;
    this.#config = config;
    this.#isInHardware = isInHardware;
  }

  async keyFrameAt(time: number): Promise<number> {
    return (await this.#keyAt(time - this.#shift, HEADERS_ONLY)).timestamp + this.#shift;
  }

  async frameAt(time: number): Promise<Frame | undefined> {
    const run = await this.#startRun(time, { isForOne: true });
    return this.#take(run).finally(() => run.close());
  }

  readFrom(time: number): FrameReader {
    const starting = this.#startRun(time, { isForOne: false });
    return {
      next: async () => this.#take(await starting),
      close: () => void Promise.allSettled([starting.then((run) => run.close())]),
    };
  }

  async #keyAt(timestamp: number, options: typeof HEADERS_ONLY | typeof VERIFIED): Promise<EncodedPacket> {
    const packets = this.#packets;
    await prepareLookup(this.#track.input, timestamp);
    const key =
      (await packets.getKeyPacket(timestamp + EPSILON, options)) ?? (await packets.getFirstKeyPacket(options));
    if (!key) throw new Error('The picture has no key frame.');
    return key;
  }

  async #startRun(time: number, { isForOne }: { isForOne: boolean }): Promise<DecodingRun<Decoded>> {
    const key = await this.#keyAt(time - this.#shift, VERIFIED);
    const found = await this.#packets.getPacket(time - this.#shift + EPSILON, HEADERS_ONLY);
    const first = found && found.timestamp >= key.timestamp ? found : key;
    return decodeSpan(this.#config, this.#packets, { key, first, last: isForOne ? first : undefined });
  }

  async #take(run: DecodingRun<Decoded>): Promise<Frame | undefined> {
    const turn = { rotation: await this.#track.getRotation(), flip: await this.#track.getFlip() };
    const decoded = (await run.next())?.frame;
    if (!decoded) return undefined;
    if (this.#isInHardware) return toFrame(new VideoSample(await copyOut(decoded), turn), this.#shift);
    return toFrame(
      new VideoSample(decoded, turn),
      this.#shift,
      overstatesFrameSize() ? BYTES_PER_PIXEL_IN_420 : undefined,
    );
  }
}
