import { AudioSampleSink, EncodedPacketSink, type InputAudioTrack, type InputVideoTrack } from 'mediabunny';
import { canFeed } from '../../mse/media-feed.js';
import { AUDIO_PRE_ROLL_SECONDS, STEP_BACK_SECONDS } from '../../mse/pre-roll.js';
import type { Route, SourceBufferWriter } from '../../mse/producer.js';
import { SAMPLES_TYPE, SampleWriter, SILENCE } from '../../mse/sample-writer.js';
import { lengthOf, silence, sliceSamples } from '../../sound/samples.js';
import { clamp } from '../../util/math.js';
import { loadDecoderFor } from './bundled-decoders.js';
import type { Span } from './span.js';

/** Audio that drifts further than this from its timestamps is resynchronised. */
const SLIP_SECONDS = 0.03;
const MAX_SILENCE_SECONDS = 10;
/** Silence is written in pieces of this length, each after checking that the video continues. */
const PADDING_SECONDS = 1;

interface Run {
  readonly from: number;
  readonly bufferWriter: SourceBufferWriter;
  readonly signal: AbortSignal;
}

/** The samples of silence to insert before audio at `time`, or if negative to drop. Priming before 0 is always dropped. */
function slipOf(time: number, writtenUpTo: number, sampleRate: number): number {
  const gap = time - writtenUpTo;
  const isInStep = time >= 0 && Math.abs(gap) <= SLIP_SECONDS;
  return isInStep ? 0 : Math.round(gap * sampleRate);
}

/** Decodes and writes audio, starting no later than `latestStart`. Returns the open writer, if there was any audio. */
async function writeAudio(
  track: InputAudioTrack,
  { origin, cutAt }: Pick<Span, 'origin' | 'cutAt'>,
  { from, bufferWriter, signal }: Run,
  latestStart = Infinity,
): Promise<SampleWriter | undefined> {
  let writer: SampleWriter | undefined;
  const start = origin + Math.max(0, from - AUDIO_PRE_ROLL_SECONDS);
  for await (const sample of new AudioSampleSink(track).samples(start, cutAt)) {
    const { numberOfChannels: channels, sampleRate } = sample;
    const time = sample.timestamp - origin;
    let samples = silence(channels, sample.numberOfFrames);
    samples.forEach((plane, planeIndex) => sample.copyTo(plane, { planeIndex, format: 'f32-planar' }));
    sample.close();

    writer ??= new SampleWriter(bufferWriter, clamp(time, 0, latestStart), { sampleRate, channels }, signal);
    const slip = slipOf(time, writer.time, sampleRate);
    if (slip > 0) await writer.write(silence(channels, Math.min(slip, MAX_SILENCE_SECONDS * sampleRate)));
    if (slip < 0) samples = sliceSamples(samples, -slip);
    if (lengthOf(samples)) await writer.write(samples);
    await bufferWriter.room(time);
  }
  return writer;
}

export function decodedRoute(track: InputAudioTrack, span: Span): Route {
  return {
    type: SAMPLES_TYPE,
    async feed(from, bufferWriter, signal): Promise<number> {
      const writer = await writeAudio(track, span, { from, bufferWriter, signal });
      await writer?.close();
      return writer?.time ?? 0;
    },
  };
}

/** The clock for canvas-rendered video: its audio, if any, padded with silence to the end of the video. */
export function clockRoute(video: InputVideoTrack, audio: InputAudioTrack | undefined, span: Span): Route {
  const { origin, cutAt = Infinity } = span;
  const packets = new EncodedPacketSink(video);
  return {
    type: SAMPLES_TYPE,
    async feed(wanted, bufferWriter, signal): Promise<number> {
      const from = Math.max(0, wanted - STEP_BACK_SECONDS);
      const run = { from, bufferWriter, signal };
      const hasAudio = audio && (await audio.computeDuration()) > origin + from;
      const writer =
        (hasAudio ? await writeAudio(audio, span, run, from) : undefined) ??
        new SampleWriter(bufferWriter, from, SILENCE, signal);
      const start = (await video.getFirstTimestamp()) - origin;
      for (let goesOn = true; goesOn;) {
        const until = writer.time + PADDING_SECONDS;
        const packet = await packets.getPacket(origin + Math.max(start, until));
        const end = packet ? Math.min(packet.timestamp + packet.duration, cutAt) - origin : 0;
        goesOn = !!packet && origin + until < cutAt && !!(await packets.getNextPacket(packet, { metadataOnly: true }));
        await writer.writeSilenceUntil(goesOn ? until : end);
        await bufferWriter.room(writer.time);
      }
      await writer.close();
      return writer.time;
    },
  };
}

/** Whether we can decode a track and play the result. Even video needs `SAMPLES_TYPE`, for its clock. */
export async function canDecode(track: InputVideoTrack | InputAudioTrack): Promise<boolean> {
  await loadDecoderFor(await track.getCodec());
  return canFeed(SAMPLES_TYPE) && track.canDecode();
}
