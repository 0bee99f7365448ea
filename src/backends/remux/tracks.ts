import {
  EncodedPacketSink,
  Mp4OutputFormat,
  WebMOutputFormat,
  type AudioCodec,
  type EncodedPacket,
  type InputAudioTrack,
  type InputVideoTrack,
  type VideoCodec,
} from 'mediabunny';
import { withUsualColours } from '../../frames/colour-space.js';
import { EPSILON } from '../../frames/frame-times.js';
import { canFeed } from '../../mse/media-feed.js';
import { PacketWriter, type OutputTrack } from '../../mse/packet-writer.js';
import { AUDIO_PRE_ROLL_SECONDS } from '../../mse/pre-roll.js';
import type { Route } from '../../mse/producer.js';
import { prepareLookup } from '../../probe/mpeg-ts/long-files.js';
import { canDecode, decodedRoute } from './decoded-audio.js';
import type { Span } from './span.js';

/** In MP4, Chromium refuses Opus that was made from another rate than 48 kHz. */
const BETTER_IN_WEBM = ['vp8', 'vorbis', 'opus'];
/** A frame that lasts this many times as long as the one before it is followed by a gap. */
const GAP_FACTOR = 1.5;

/** Copies the track if the browser decodes it, or else decodes audio if we can. */
export async function routeOf(track: InputVideoTrack | InputAudioTrack, span: Span): Promise<Route | undefined> {
  const codec = await track.getCodec();
  if (!codec) return;
  const parameter = await track.getCodecParameterString();
  const containers = BETTER_IN_WEBM.includes(codec) ? ['webm', 'mp4'] : ['mp4', 'webm'];
  for (const name of containers) {
    const format = name === 'mp4' ? new Mp4OutputFormat() : new WebMOutputFormat();
    const type = `${track.type}/${name}; codecs="${parameter}"`;
    if (format.getSupportedCodecs().includes(codec) && canFeed(type)) return copy(track, type, span);
  }

  return track.isAudioTrack() && (await canDecode(track)) ? decodedRoute(track, span) : undefined;
}

async function keyPacketAt(sink: EncodedPacketSink, time: number): Promise<EncodedPacket | null> {
  const verified = { verifyKeyPackets: true };
  return (await sink.getKeyPacket(time, verified)) ?? sink.getFirstKeyPacket(verified);
}

async function outputTrackOf(track: InputVideoTrack | InputAudioTrack, type: string): Promise<OutputTrack> {
  const codec = await track.getCodec();
  if (track.isAudioTrack()) return { kind: 'audio', type, codec: codec as AudioCodec };
  return {
    kind: 'video',
    type,
    codec: codec as VideoCodec,
    rotation: await track.getRotation(),
    flip: await track.getFlip(),
  };
}

function copy(track: InputVideoTrack | InputAudioTrack, type: string, { origin, cutAt = Infinity }: Span): Route {
  const sink = new EncodedPacketSink(track);
  return {
    type,
    async feed(from, bufferWriter, signal): Promise<number> {
      const preRoll = track.isAudioTrack() ? AUDIO_PRE_ROLL_SECONDS : 0;
      if (from > 0) await prepareLookup(track.input, origin + from);
      const first = await keyPacketAt(sink, origin + from - preRoll);
      if (!first) return 0;
      const config = withUsualColours((await track.getDecoderConfig())!);
      const packets = new PacketWriter(await outputTrackOf(track, type), bufferWriter, signal);
      let end = 0;
      let last = { timestamp: -Infinity, interval: Infinity };
      for await (const packet of sink.packets(first, undefined, { verifyKeyPackets: true })) {
        const timestamp = packet.timestamp - origin;
        if (packet.timestamp >= cutAt - EPSILON) break;
        // Skip encoder priming, and the leading frames of an open GOP, which depend on the previous one.
        if (timestamp < 0 || packet.timestamp < first.timestamp) continue;
        // Browsers guess the duration of a WebM cluster's last frame, so do not start a cluster (a key frame) after a gap.
        const interval = timestamp - last.timestamp;
        const isAfterGap = type.startsWith('video/webm') && interval > GAP_FACTOR * last.interval;
        const written = packet.clone({ timestamp, type: isAfterGap ? 'delta' : packet.type });
        last = { timestamp, interval };
        await packets.add(written, config);
        end = Math.max(end, timestamp + packet.duration);
        // Wait only at key frames, as a fragment is written when the next key frame arrives.
        if (written.type === 'key') await bufferWriter.room(timestamp);
        signal.throwIfAborted();
      }
      await packets.close();
      return end;
    },
  };
}
