import { EncodedPacketSink, VideoSampleSink, type InputVideoTrack } from 'mediabunny';
import { containerIndex } from '../../frames/container-index.js';
import type { Frame, FrameReader, FrameSource } from '../../frames/frame-source.js';
import { openStepper } from '../../frames/frame-stepper.js';
import { EPSILON } from '../../frames/frame-times.js';
import { KeyFramePreviews } from '../../frames/previews.js';
import { openTrackFrames, toFrame } from '../../frames/track-frames.js';
import type { Producer } from '../../mse/producer.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { MediaCtrlError } from '../../util/errors.js';
import { openPainted } from '../../video/painted-playback.js';
import type { VideoPlayback } from '../../video/video-playback.js';

const HEADERS_ONLY = { metadataOnly: true };

/** `origin` is the timestamp that counts as 0. */
export async function openPaintedTrack(
  context: BackendContext,
  clock: Producer,
  track: InputVideoTrack,
  origin: number,
  choices: Playback['choices'],
): Promise<VideoPlayback> {
  const isProres = (await track.getCodec()) === 'prores';
  const frames = isProres ? proresFrames(track, origin) : await openTrackFrames(track, -origin, context.elements.video);
  if (!frames) throw new MediaCtrlError('decode', 'The browser cannot decode the video.');
  const playback: VideoPlayback = await openPainted(context, clock, frames, {
    choices,
    frames: async () => openStepper(playback, await containerIndex(context.file, track, -origin)),
    previews: () => new KeyFramePreviews(playback, frames),
  });
  return playback;
}

/** Each frame of ProRes is a key frame. */
function proresFrames(track: InputVideoTrack, origin: number): FrameSource {
  const samples = new VideoSampleSink(track);
  const packets = new EncodedPacketSink(track);

  async function* timestampsFrom(time: number, stride: number): AsyncGenerator<number> {
    const first = await packets.getPacket(origin + time + EPSILON, HEADERS_ONLY);
    let count = 0;
    for await (const { timestamp } of packets.packets(first ?? undefined, undefined, HEADERS_ONLY)) {
      if (count++ % stride === 0) yield timestamp;
    }
  }

  function readFrom(time: number, isHurried = false): FrameReader {
    const run = isHurried
      ? samples.samplesAtTimestamps(timestampsFrom(time, 2))
      : samples.samples(origin + time + EPSILON);
    return {
      async next(): Promise<Frame | undefined> {
        const { value } = await run.next();
        if (!value) return undefined;
        const isPlain = !value.rotation && !(await track.getFlip()) && !(await track.hasHighDynamicRange());
        return { ...toFrame(value, -origin), toVideoFrame: isPlain ? () => value.toVideoFrame() : undefined };
      },
      close: () => void Promise.allSettled([run.return()]),
    };
  }

  return {
    keyFrameAt: (time) => Promise.resolve(time),
    keyFrameAfter: (time) => Promise.resolve(time),
    readFrom,
    async frameAt(time): Promise<Frame | undefined> {
      const sample = await samples.getSample(Math.max(origin + time + EPSILON, await track.getFirstTimestamp()));
      return sample ? toFrame(sample, -origin) : undefined;
    },
  };
}
