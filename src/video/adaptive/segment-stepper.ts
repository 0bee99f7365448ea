import { BlobSource, EncodedPacketSink, Input, MP4, WEBM } from 'mediabunny';
import type { Frames } from '../../player/frames.js';
import { steadyRateOf } from '../../frames/frame-rate.js';
import { openStepper } from '../../frames/frame-stepper.js';
import { EPSILON, evenFrames, JUST_BEFORE, type FrameAt } from '../../frames/frame-times.js';
import type { VideoPlayback } from '../video-playback.js';
import type { SegmentTimes } from './segment-times.js';

/** For a segment of one frame. */
const DEFAULT_FRAME_SECONDS = 1 / 30;

/** Steps at the frame rate of the first segment, or by the times in `fetched` from where that rate stops holding. */
export async function segmentStepper(
  playback: VideoPlayback,
  segment: Blob,
  first: number,
  fetched: SegmentTimes,
): Promise<Frames> {
  const input = new Input({ formats: [MP4, WEBM], source: new BlobSource(segment) });
  const times: number[] = [];
  try {
    const track = await input.getPrimaryVideoTrack();
    if (!track) throw new Error('The first segment has no picture.');
    const sink = new EncodedPacketSink(track);
    for await (const { timestamp } of sink.packets(undefined, undefined, { metadataOnly: true })) times.push(timestamp);
  } finally {
    input.dispose();
  }
  const rate = steadyRateOf(times.toSorted((a, b) => a - b));
  const average = (Math.max(...times) - Math.min(...times)) / (times.length - 1) || DEFAULT_FRAME_SECONDS;
  const interval = rate ? 1 / rate : average;
  const isLive = playback.duration === Infinity;

  const origin = isLive ? first % interval : first;
  const even = evenFrames(origin, interval);
  // With an offset, the element's duration may exceed the playlist's by the audio's last packet, where no frame begins.
  const end = playback.video.offset ? playback.duration - JUST_BEFORE : Infinity;
  const steadyUntil = (): number => first + fetched.steadyUntil;
  const frameAt: FrameAt = async (wanted) => {
    const time = Math.min(wanted, end);
    const known = !isLive && time > steadyUntil() ? fetched.frameAt(time - first + EPSILON) : undefined;
    return known === undefined ? even(time) : first + known;
  };
  return openStepper(playback, { frameAt, steadyUntil, isEstimate: isLive || !rate });
}
