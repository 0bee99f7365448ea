import {
  EncodedAudioPacketSource,
  EncodedVideoPacketSource,
  Mp4OutputFormat,
  Output,
  StreamTarget,
  WebMOutputFormat,
  type AudioCodec,
  type EncodedPacket,
  type Rotation,
  type StreamTargetChunk,
  type VideoCodec,
} from 'mediabunny';
import { audioTimestampGrid } from './audio-timestamps.js';
import { usePresentationDurations } from './fragments.js';
import { decodeTimeShifter, flushVideoFirst } from './gstreamer-fragments.js';
import type { SourceBufferWriter } from './producer.js';
import { flushesTracksInHashOrder, seeksByFrameDuration, shiftsNegativeOffsets } from './quirks.js';

const WEBM_TYPES = ['video/webm', 'audio/webm'];
const FRAGMENT_SECONDS = 0.25;

/** A track as it is appended. `type` is the MIME type of its `SourceBuffer`. */
export type OutputTrack = { readonly type: string } & (
  | { readonly kind: 'video'; readonly codec: VideoCodec; readonly rotation: Rotation; readonly flip?: boolean }
  | { readonly kind: 'audio'; readonly codec: AudioCodec }
);

/** Muxes the packets of one track into fragments for its source buffer. It is cancelled with `signal`. */
export class PacketWriter {
  readonly #track: OutputTrack;
  readonly #output: Output;
  readonly #source: EncodedVideoPacketSource | EncodedAudioPacketSource;
  #snapToGrid?: ReturnType<typeof audioTimestampGrid>;

  /** `offset` is added to the packets' timestamps. */
  constructor(track: OutputTrack, buffer: SourceBufferWriter, signal: AbortSignal, offset = 0) {
    const onFragment = (_: Uint8Array, __: number, timestamp: number): void => buffer.noteKeyFrame(timestamp + offset);
    const isWebm = WEBM_TYPES.some((webm) => track.type.startsWith(webm));
    const format = isWebm
      ? new WebMOutputFormat({ appendOnly: true, minimumClusterDuration: FRAGMENT_SECONDS, onCluster: onFragment })
      : new Mp4OutputFormat({ fastStart: 'fragmented', minimumFragmentDuration: FRAGMENT_SECONDS, onMoof: onFragment });
    const isMp4Video = track.kind === 'video' && !isWebm;
    const shiftDecodeTimes = isMp4Video && shiftsNegativeOffsets() ? decodeTimeShifter() : undefined;
    const write = ({ data }: StreamTargetChunk): Promise<void> => {
      if (isMp4Video && flushesTracksInHashOrder()) flushVideoFirst(data);
      if (isMp4Video && seeksByFrameDuration()) usePresentationDurations(data);
      return buffer.append(shiftDecodeTimes?.(data) ?? data, offset).catch((error: unknown) => {
        if (!signal.aborted) throw error;
      });
    };
    const output = new Output({ format, target: new StreamTarget(new WritableStream({ write })) });
    // Chromium refuses two WebM tracks whose `DateUTC` differs.
    output.setMetadataTags({ creationTime: null });
    if (track.kind === 'video') {
      this.#source = new EncodedVideoPacketSource(track.codec);
      output.addVideoTrack(this.#source, { rotation: track.rotation, flip: track.flip });
    } else {
      this.#source = new EncodedAudioPacketSource(track.codec);
      output.addAudioTrack(this.#source);
    }
    signal.addEventListener('abort', () => output.state === 'started' && void Promise.allSettled([output.cancel()]));
    this.#track = track;
    this.#output = output;
  }

  async add(packet: EncodedPacket, config: VideoDecoderConfig | AudioDecoderConfig): Promise<void> {
    if (this.#output.state === 'pending') await this.#output.start();
    if (this.#source instanceof EncodedVideoPacketSource) return this.#source.add(packet, { decoderConfig: config });
    const decoderConfig = config as AudioDecoderConfig;
    this.#snapToGrid ??= audioTimestampGrid(this.#track.codec, decoderConfig.sampleRate);
    return this.#source.add(packet.clone(this.#snapToGrid(packet)), { decoderConfig });
  }

  /** Writes the last fragment. */
  async close(): Promise<void> {
    if (this.#output.state === 'started') await this.#output.finalize();
  }
}
