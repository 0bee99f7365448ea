import { DecodingRun } from '../../frames/decoding-run.js';
import type { Frame, FrameSource } from '../../frames/frame-source.js';
import { EPSILON } from '../../frames/frame-times.js';
import { anySignal } from '../../util/abort.js';
import type { Engine } from './engine.js';
import type { Entries, Entry } from './entry.js';
import { FRAME_DEVICE, type Job, type RawFrame } from './messages.js';
import type { PacketIndex } from './packet-index.js';
import { toFrame, wantedFormatOf } from './raw-frame.js';
import { MOST_PIXELS, type VideoStream } from './video-stream.js';

/** If the first frame comes this much after the wanted one, the seek has missed its key frame. */
const MISS_SECONDS = 0.5;
const MOST_ENTRIES = 3;
/** Skips non-reference frames and the deblocking filter. */
const HURRY = '-skip_frame noref -skip_loop_filter nokey -flags2 +fast';

/** A video stream, with what is needed to seek in it. */
export interface Subject {
  readonly video: VideoStream;
  readonly origin: number;
  readonly entries: Entries;
  readonly index: PacketIndex;
}

interface Manner {
  readonly isHurried?: boolean;
  readonly isForOne?: boolean;
}

/** A run occupies its engine until it is closed, so single frames are decoded by the other engine. */
export function frameSourceOf(subject: Subject, engines: { forRuns: Engine; forJobs: Engine }): FrameSource {
  const { index } = subject;
  return {
    keyFrameAt: async (time, signal) => (await index.groupAt(time, signal)).key.time,
    keyFrameAfter: (time) => index.keyAfter(time),
    readFrom: (time, isHurried) => startRun(engines.forRuns, subject, time, { isHurried }),
    frameAt(time): Promise<Frame | undefined> {
      const run = startRun(engines.forJobs, subject, time, { isForOne: true });
      return run.next().finally(() => run.close());
    },
  };
}

/** Has ffmpeg decode from a time on, with backpressure from the reader. */
function startRun(engine: Engine, subject: Subject, time: number, manner: Manner): DecodingRun {
  const { video, origin, entries, index } = subject;
  const onTaken = (): void => engine.tell({ type: 'frame-taken' });
  const release = (pixels: ArrayBuffer): void => engine.tell({ type: 'spare-buffer', pixels }, [pixels]);
  /** The earliest time that is still wanted. */
  let from = -Infinity;
  let hasFrames = false;

  /** Returns whether the job was cut off before the last frame. */
  async function runJob(run: DecodingRun): Promise<boolean> {
    const group = from > -Infinity && (await index.groupAt(from + EPSILON, run.signal));
    let triesLeft = MOST_ENTRIES;
    for await (const entry of group ? entries.toKeyFrame(group) : entries.before(0)) {
      triesLeft--;
      const mayMiss = !hasFrames && !entry.isAtStart && triesLeft > 0;
      const missed = new AbortController();
      const signal = anySignal([run.signal, missed.signal]);
      const onFrame = (raw: RawFrame): void => {
        const frameTime = raw.timestamp - origin - video.delay;
        if (mayMiss && !hasFrames && frameTime > from + MISS_SECONDS) missed.abort();
        if (signal.aborted) return;
        // A damaged file may give a frame that is out of order, or has no time.
        if (!(frameTime >= from)) return onTaken();
        hasFrames = true;
        from = frameTime + EPSILON;
        run.add(toFrame(raw, video, frameTime, release));
      };
      try {
        const { wasCut = false } = await engine.run(() => jobFor(entry, subject, from, manner), { signal, onFrame });
        if (hasFrames || !mayMiss) return wasCut;
      } catch (error) {
        if (!missed.signal.aborted) throw error;
      }
    }
    return false;
  }

  async function decode(run: DecodingRun): Promise<void> {
    if (time > 0) from = (await index.frameAt(time, run.signal)) - EPSILON;
    // Without JSPI ffmpeg cannot wait for the reader, so it decodes in batches, one job each.
    while (await runJob(run)) {
      const half = run.waiting / 2;
      await run.waitWhile(() => run.waiting > half);
    }
  }

  return new DecodingRun(decode, { onTaken });
}

function jobFor(entry: Entry, { video, origin }: Subject, from: number, { isHurried, isForOne }: Manner): Job {
  const format = wantedFormatOf(video);
  const range = video.colours.fullRange ? 'pc' : 'tv';
  const filters = [
    'settb=AVTB',
    ...(from > -Infinity ? [`select=gte(t\\,${(origin + video.delay + from).toFixed(6)})`] : []),
    format === 'rgba' ? 'scale' : `scale=in_range=${range}:out_range=${range}:flags=bilinear`,
    `format=${format}`,
    'showinfo=checksum=0',
  ];
  const input = `-noautorotate -max_pixels ${MOST_PIXELS * 2} ${isHurried ? HURRY : ''}`;
  const frames = `-fps_mode passthrough -enc_time_base -1 -autoscale 0 ${isForOne ? '-frames:v 1' : ''}`;
  // This packet is only a pointer to the pixels, which saves two copies. The flush writes it while they still exist.
  const packets = '-c:v wrapped_avframe -flush_packets 1 -f rawvideo';
  const output = `-map 0:${video.index} -vf ${filters.join()} ${frames} ${packets} ${FRAME_DEVICE}`;
  return entry.job(input, output, { outputs: [], logMarks: [] });
}
