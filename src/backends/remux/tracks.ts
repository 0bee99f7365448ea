import {
  AudioSampleSink,
  EncodedAudioPacketSource,
  EncodedPacketSink,
  EncodedVideoPacketSource,
  Mp4OutputFormat,
  VideoSampleSink,
  VideoSampleSource,
  WebMOutputFormat,
  canEncodeVideo,
  type AudioCodec,
  type EncodedPacket,
  type InputAudioTrack,
  type InputVideoTrack,
  type VideoCodec,
} from 'mediabunny';
import { lengthOf, silence, sliceSamples } from '../../sound/samples.js';
import { canFeed } from '../../playback/feed/fed-playback.js';
import { createMuxer } from '../../playback/feed/muxer.js';
import type { Outlet } from '../../playback/feed/producer.js';
import { SAMPLES_TYPE, SampleWriter } from '../../playback/feed/sample-writer.js';
import { loadDecoderFor } from './decoders.js';

/** The way by which one track reaches the browser. */
export interface Route {
  readonly type: string;
  /** Resolves with the time at which the track ran out. */
  feed(from: number, outlet: Outlet, signal: AbortSignal): Promise<number>;
}

/** In MP4, Chromium refuses Opus that was made from another rate than 48 kHz. */
const BETTER_IN_WEBM = ['vp8', 'vorbis', 'opus'];
/** Sound starts this much early, since a decoder needs the packet before the one that it plays. */
const SOUND_RUN_UP_SECONDS = 0.1;
// For a picture that is encoded anew.
const BITS_PER_PIXEL = 0.25;
const NOMINAL_FRAME_RATE = 30;
const KEY_FRAME_SECONDS = 0.5;
const ENCODINGS = [
  ['avc', 'video/mp4; codecs="avc1.640033"'],
  ['vp8', 'video/webm; codecs="vp8"'],
] as const;
/** Sound that is further than this from its timestamp is put back in step. */
const SLIP_SECONDS = 0.03;
const MAX_SILENCE_SECONDS = 10;

/** Copies the track if the browser decodes it, else converts it if we can. `origin` is the timestamp that counts as 0. */
export async function routeOf(track: InputVideoTrack | InputAudioTrack, origin: number): Promise<Route | undefined> {
  const codec = await track.getCodec();
  if (!codec) return;
  const parameter = await track.getCodecParameterString();
  for (const { name, format } of containersFor(codec)) {
    const type = `${track.type}/${name}; codecs="${parameter}"`;
    if (format.getSupportedCodecs().includes(codec) && canFeed(type)) return copy(track, type, origin);
  }

  await loadDecoderFor(codec);
  if (!(await track.canDecode())) return;
  if (track.isAudioTrack()) return canFeed(SAMPLES_TYPE) ? decodeSound(track, origin) : undefined;
  const size = { width: await track.getCodedWidth(), height: await track.getCodedHeight() };
  for (const [target, type] of ENCODINGS) {
    if (canFeed(type) && (await canEncodeVideo(target, size))) return encodePicture(track, target, type, origin);
  }
  return undefined;
}

/** The containers that Media Source Extensions take, the better one for this codec first. */
function containersFor(codec: string): { name: string; format: Mp4OutputFormat | WebMOutputFormat }[] {
  const mp4 = { name: 'mp4', format: new Mp4OutputFormat() };
  const webm = { name: 'webm', format: new WebMOutputFormat() };
  return BETTER_IN_WEBM.includes(codec) ? [webm, mp4] : [mp4, webm];
}

async function keyPacketAt(sink: EncodedPacketSink, time: number): Promise<EncodedPacket | null> {
  const verified = { verifyKeyPackets: true };
  return (await sink.getKeyPacket(time, verified)) ?? sink.getFirstKeyPacket(verified);
}

function copy(track: InputVideoTrack | InputAudioTrack, type: string, origin: number): Route {
  const sink = new EncodedPacketSink(track);
  return {
    type,
    async feed(from, outlet, signal): Promise<number> {
      const runUp = track.isAudioTrack() ? SOUND_RUN_UP_SECONDS : 0;
      const first = await keyPacketAt(sink, origin + from - runUp);
      if (!first) return 0;
      const muxer = createMuxer(type, outlet, signal);
      const codec = await track.getCodec();
      const decoderConfig = (await track.getDecoderConfig()) as VideoDecoderConfig & AudioDecoderConfig;
      const source = track.isVideoTrack()
        ? new EncodedVideoPacketSource(codec as VideoCodec)
        : new EncodedAudioPacketSource(codec as AudioCodec);
      if (track.isVideoTrack()) muxer.addVideoTrack(source, { rotation: await track.getRotation() });
      else muxer.addAudioTrack(source);
      await muxer.start();

      let end = 0;
      for await (const packet of sink.packets(first, undefined, { verifyKeyPackets: true })) {
        const timestamp = packet.timestamp - origin;
        // An encoder's lead-in, and the frames of an open GOP that lean on the one before.
        if (timestamp < 0 || packet.timestamp < first.timestamp) continue;
        // A fragment is written when the key frame after it comes, so that is the place to wait.
        await source.add(packet.clone({ timestamp }), { decoderConfig });
        end = Math.max(end, timestamp + packet.duration);
        if (packet.type === 'key') await outlet.room(timestamp);
        signal.throwIfAborted();
      }
      if (end) await muxer.finalize();
      return end;
    },
  };
}

/** How many frames to insert, or to drop if negative, before sound that is due at `time`. A lead-in is always dropped. */
function slipOf(time: number, writtenUpTo: number, sampleRate: number): number {
  const gap = time - writtenUpTo;
  const isInStep = time >= 0 && Math.abs(gap) <= SLIP_SECONDS;
  return isInStep ? 0 : Math.round(gap * sampleRate);
}

function decodeSound(track: InputAudioTrack, origin: number): Route {
  return {
    type: SAMPLES_TYPE,
    async feed(from, outlet, signal): Promise<number> {
      let writer: SampleWriter | undefined;
      for await (const sample of new AudioSampleSink(track).samples(
        origin + Math.max(0, from - SOUND_RUN_UP_SECONDS),
      )) {
        const { numberOfChannels: channels, sampleRate } = sample;
        const time = sample.timestamp - origin;
        let samples = silence(channels, sample.numberOfFrames);
        samples.forEach((plane, planeIndex) => sample.copyTo(plane, { planeIndex, format: 'f32-planar' }));
        sample.close();

        writer ??= new SampleWriter(outlet, Math.max(0, time), sampleRate, channels, signal);
        const slip = slipOf(time, writer.time, sampleRate);
        if (slip > 0) await writer.write(silence(channels, Math.min(slip, MAX_SILENCE_SECONDS * sampleRate)));
        if (slip < 0) samples = sliceSamples(samples, -slip);
        if (lengthOf(samples)) await writer.write(samples);
        await outlet.room(time);
      }
      await writer?.close();
      return writer?.time ?? 0;
    },
  };
}

function encodePicture(track: InputVideoTrack, codec: VideoCodec, type: string, origin: number): Route {
  return {
    type,
    async feed(from, outlet, signal): Promise<number> {
      const pixels = (await track.getCodedWidth()) * (await track.getCodedHeight());
      const source = new VideoSampleSource({
        codec,
        bitrate: Math.round(pixels * NOMINAL_FRAME_RATE * BITS_PER_PIXEL),
        keyFrameInterval: KEY_FRAME_SECONDS,
      });
      const muxer = createMuxer(type, outlet, signal);
      muxer.addVideoTrack(source, { rotation: await track.getRotation() });
      await muxer.start();
      let end = 0;
      for await (const sample of new VideoSampleSink(track).samples(origin + from)) {
        const time = Math.max(0, sample.timestamp - origin);
        end = time + sample.duration;
        sample.setTimestamp(time);
        await source.add(sample).finally(() => sample.close());
        await outlet.room(time);
      }
      if (end) await muxer.finalize();
      return end;
    },
  };
}
