import { AudioSampleSink, EncodedPacketSink, type InputAudioTrack, type InputVideoTrack } from 'mediabunny';
import { lengthOf, silence, sliceSamples } from '../../sound/samples.js';
import type { Outlet, Route } from '../../mse/producer.js';
import { SAMPLES_TYPE, SampleWriter, SILENCE } from '../../mse/sample-writer.js';
import { SOUND_RUN_UP_SECONDS, STEP_BACK_SECONDS } from '../../mse/run-ups.js';

/** Sound that is further than this from its timestamp is put back in step. */
const SLIP_SECONDS = 0.03;
const MAX_SILENCE_SECONDS = 10;
/** Silence is written this much at a time, after a look at whether the picture still goes on. */
const PADDING_SECONDS = 1;

interface Run {
  readonly from: number;
  readonly outlet: Outlet;
  readonly signal: AbortSignal;
}

/** How many frames to insert, or to drop if negative, before sound that is due at `time`. A lead-in is always dropped. */
function slipOf(time: number, writtenUpTo: number, sampleRate: number): number {
  const gap = time - writtenUpTo;
  const isInStep = time >= 0 && Math.abs(gap) <= SLIP_SECONDS;
  return isInStep ? 0 : Math.round(gap * sampleRate);
}

/** Gives the writer, still open, unless there was nothing to write. It begins by `latestStart`. */
async function writeSound(
  track: InputAudioTrack,
  origin: number,
  { from, outlet, signal }: Run,
  latestStart = Infinity,
): Promise<SampleWriter | undefined> {
  let writer: SampleWriter | undefined;
  for await (const sample of new AudioSampleSink(track).samples(origin + Math.max(0, from - SOUND_RUN_UP_SECONDS))) {
    const { numberOfChannels: channels, sampleRate } = sample;
    const time = sample.timestamp - origin;
    let samples = silence(channels, sample.numberOfFrames);
    samples.forEach((plane, planeIndex) => sample.copyTo(plane, { planeIndex, format: 'f32-planar' }));
    sample.close();

    writer ??= new SampleWriter(outlet, Math.max(0, Math.min(time, latestStart)), sampleRate, channels, signal);
    const slip = slipOf(time, writer.time, sampleRate);
    if (slip > 0) await writer.write(silence(channels, Math.min(slip, MAX_SILENCE_SECONDS * sampleRate)));
    if (slip < 0) samples = sliceSamples(samples, -slip);
    if (lengthOf(samples)) await writer.write(samples);
    await outlet.room(time);
  }
  return writer;
}

export function decodedRoute(track: InputAudioTrack, origin: number): Route {
  return {
    type: SAMPLES_TYPE,
    async feed(from, outlet, signal): Promise<number> {
      const writer = await writeSound(track, origin, { from, outlet, signal });
      await writer?.close();
      return writer?.time ?? 0;
    },
  };
}

/** The clock for a painted picture: its sound, if it has any, and then silence for as long as it goes on. */
export function clockRoute(picture: InputVideoTrack, sound: InputAudioTrack | undefined, origin: number): Route {
  const packets = new EncodedPacketSink(picture);
  return {
    type: SAMPLES_TYPE,
    async feed(wanted, outlet, signal): Promise<number> {
      const from = Math.max(0, wanted - STEP_BACK_SECONDS);
      const run = { from, outlet, signal };
      const hasSound = sound && (await sound.computeDuration()) > origin + from;
      const writer =
        (hasSound ? await writeSound(sound, origin, run, from) : undefined) ??
        new SampleWriter(outlet, from, SILENCE.sampleRate, SILENCE.channels, signal);
      const start = (await picture.getFirstTimestamp()) - origin;
      for (let goesOn = true; goesOn;) {
        const until = writer.time + PADDING_SECONDS;
        const packet = await packets.getPacket(origin + Math.max(start, until));
        const end = packet ? packet.timestamp + packet.duration - origin : 0;
        goesOn = !!packet && !!(await packets.getNextPacket(packet, { metadataOnly: true }));
        await writer.writeSilenceUntil(goesOn ? until : end);
        await outlet.room(writer.time);
      }
      await writer.close();
      return writer.time;
    },
  };
}
