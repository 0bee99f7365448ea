import { AudioSampleSink, EncodedPacketSink, MPEG_TS, type InputAudioTrack } from 'mediabunny';
import { inputOf } from '../probe/demuxer.js';
import { audioTracksOf, pickAudio } from '../probe/plan.js';
import { joinBytes } from '../util/bytes.js';
import { timeSlicer } from '../util/time-slice.js';
import type { Batch, PacketBatch, Window } from './messages.js';
import { hasAudioDecoder } from './quirks.js';
import type { Subject } from './subject.js';

const PACKETS_IN_BATCH = 400;
const PRE_ROLL_SECONDS = 0.2;
const CODECS_OF_WEB_AUDIO = ['aac', 'mp3', 'flac', 'opus', 'vorbis'];

/** The batches of a file that Mediabunny demuxes. */
export async function trackBatches(
  { resource, info, audioChoice }: Subject,
  window: Window,
): Promise<AsyncIterable<Batch> | undefined> {
  const input = await inputOf(resource, info);
  const listed = audioTracksOf(info);
  const tracks = await input.getAudioTracks();
  const track = tracks[listed.indexOf(pickAudio(listed, audioChoice)!)] ?? tracks[0];
  const config = await track?.getDecoderConfig();
  if (!track || !config) return undefined;
  const zero = (await input.getFormat()) === MPEG_TS ? await input.getFirstTimestamp() : 0;
  const codec = await track.getCodec();
  if (!hasAudioDecoder() && codec && CODECS_OF_WEB_AUDIO.includes(codec)) {
    const [{ decodedByWebAudio }, { mux }] = await Promise.all([import('./web-audio.js'), import('./mux.js')]);
    return decodedByWebAudio(packetBatches(track, config, window, zero), (...run) => mux(codec, config, ...run));
  }
  const support = hasAudioDecoder() ? await AudioDecoder.isConfigSupported(config).catch(() => undefined) : undefined;
  if (support?.supported && !config.codec.startsWith('pcm')) return packetBatches(track, config, window, zero);
  return (await track.canDecode()) ? sampleBatches(track, window, zero) : undefined;
}

async function* packetBatches(
  track: InputAudioTrack,
  config: AudioDecoderConfig,
  { start, end }: Window,
  zero: number,
): AsyncGenerator<PacketBatch> {
  const sink = new EncodedPacketSink(track);
  const giveWay = timeSlicer();
  let packet = (await sink.getPacket(zero + start - PRE_ROLL_SECONDS)) ?? (await sink.getFirstPacket());
  while (packet && packet.timestamp - zero < end) {
    const taken = [];
    for (
      ;
      packet && packet.timestamp - zero < end && taken.length < PACKETS_IN_BATCH;
      packet = await sink.getNextPacket(packet)
    ) {
      taken.push(packet);
      await giveWay();
    }
    const packets = taken.map(({ timestamp, data }) => ({ time: timestamp - zero, size: data.length }));
    yield { type: 'packets', config, packets, bytes: joinBytes(taken.map(({ data }) => data)) };
  }
}

/** For PCM, and for the decoders that the `remux` backend has brought, which have workers of their own. */
async function* sampleBatches(track: InputAudioTrack, { start, end }: Window, zero: number): AsyncGenerator<Batch> {
  for await (const sample of new AudioSampleSink(track).samples(zero + start, zero + end)) {
    const { numberOfChannels, numberOfFrames, sampleRate, timestamp } = sample;
    const channels = Array.from({ length: numberOfChannels }, () => new Float32Array(numberOfFrames));
    channels.forEach((plane, planeIndex) => sample.copyTo(plane, { planeIndex, format: 'f32-planar' }));
    sample.close();
    yield { type: 'samples', time: timestamp - zero, sampleRate, channels };
  }
}
