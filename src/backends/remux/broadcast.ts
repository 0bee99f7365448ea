import { EncodedPacketSink, Input, MPEG_TS, ReadableStreamSource } from 'mediabunny';
import type { BackendContext, Playback } from '../../player/backend.js';
import { MediaCtrlError } from '../../util/errors.js';
import { refusedError, unfetchedError } from '../../io/network-errors.js';
import { MsePlayback } from '../../video/mse-playback.js';
import type { SourceBufferWriter } from '../../mse/producer.js';
import type { Connection } from '../../live/connection.js';
import { EndlessPlayback } from '../../live/endless-playback.js';
import { planRoutes, reportMissing, type Plan } from './plan.js';
import { routesProducer } from './producer.js';
import { LONGEST_SEGMENT_BYTES, Segmenter, type Segment } from './segmenter.js';
import { unlistedTrackIn } from './transport-stream.js';

/** A segment that is being demuxed. */
interface Reading {
  readonly plan: Plan;
  /** The timestamp that counts as 0. */
  readonly origin: number;
  close(): void;
}

/** Plays an endless transport stream, beginning with a response that has brought `head`. */
export function openBroadcast(
  context: BackendContext,
  response: Response,
  head: Uint8Array,
  requestedAt: number,
): Promise<Playback> {
  function checkTracks(plan: Plan): void {
    // The demuxer leaves out the streams whose codec it does not know.
    for (const kind of ['video', 'audio'] as const) {
      const isListed =
        plan.routes.some(({ type }) => type.startsWith(kind)) || plan.missing.some((track) => track.kind === kind);
      const unlisted = isListed ? undefined : unlistedTrackIn(head, kind);
      if (unlisted) plan.missing.push(unlisted);
    }
    reportMissing(context, plan);
  }
  return new EndlessPlayback(context, connect).open((first) => play(first, response, requestedAt, checkTracks));
}

async function connect(context: BackendContext): Promise<Connection> {
  const requestedAt = performance.now();
  const response = await context.source.fetch({ signal: context.signal }).catch((cause: unknown) => {
    throw unfetchedError('The live stream', undefined, cause);
  });
  if (!response.ok) throw refusedError(response.status);
  return play(context, response, requestedAt);
}

async function play(
  context: BackendContext,
  response: Response,
  requestedAt: number,
  checkTracks?: (plan: Plan) => void,
): Promise<Connection> {
  const delivery = { seconds: 0, wasCut: false };
  const body = endingQuietly(response, context, (wasCut) => {
    delivery.seconds = (performance.now() - requestedAt) / 1000;
    delivery.wasCut = wasCut;
  });
  const segmenter = new Segmenter(body.getReader());
  // There is always a first segment.
  const first = await read(segmenter.next()!, context.signal, 0);
  if (!first) throw new MediaCtrlError('network', 'The live stream has ended before its first frame.');
  checkTracks?.(first.plan);

  let hasRun = false;
  const playback = new MsePlayback(context, {
    ...routesProducer(first.plan.routes, Infinity),
    produce(_, bufferWriters, signal): Promise<number> {
      if (hasRun) throw new MediaCtrlError('network', 'The live stream cannot be read a second time.');
      hasRun = true;
      return feed(first, segmenter, bufferWriters, signal);
    },
  });
  return { playback: await playback.open(), delivery: () => delivery };
}

/** The body, which ends where it is cut, so that what has come is still played. */
function endingQuietly(
  response: Response,
  { signal, report }: BackendContext,
  ended: (wasCut: boolean) => void,
): ReadableStream<Uint8Array> {
  const reader = (response.body ?? new Blob().stream()).getReader();
  signal.addEventListener('abort', () => {
    reader.cancel().catch(() => {
      // It had been cut.
    });
  });
  async function pull(output: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const result = await reader.read().catch(() => undefined);
    report.changed('buffered');
    if (result?.value) return output.enqueue(result.value);
    ended(!result);
    output.close();
  }
  return new ReadableStream({ pull });
}

/** Places the segment at `time`, unless its `origin` is known. Gives nothing if it has no frame to begin with. */
async function read(
  segment: Segment,
  signal: AbortSignal,
  time: number,
  origin?: number,
): Promise<Reading | undefined> {
  signal.throwIfAborted();
  const source = new ReadableStreamSource(segment.bytes, {
    // The tracks are read side by side, and either may be ahead.
    maxCacheSize: LONGEST_SEGMENT_BYTES,
    handleUnhandledError(): void {
      // The read that needs those bytes will say so.
    },
  });
  const input = new Input({ formats: [MPEG_TS], source });
  function close(): void {
    input.dispose();
    signal.removeEventListener('abort', close);
  }
  signal.addEventListener('abort', close);

  const tracks = [await input.getPrimaryVideoTrack(), await input.getPrimaryAudioTrack()].filter((track) => !!track);
  const start = tracks[0] && (await new EncodedPacketSink(tracks[0]).getFirstKeyPacket({ verifyKeyPackets: true }));
  if (!start) return void close();
  origin ??= start.timestamp - time;
  return { plan: await planRoutes(tracks, origin), origin, close };
}

/** Feeds one segment after the other, and resolves with the time at which the response ran out. */
async function feed(
  first: Reading,
  segmenter: Segmenter,
  bufferWriters: readonly SourceBufferWriter[],
  signal: AbortSignal,
): Promise<number> {
  const containers = containersOf(first.plan);
  // The end of a segment is not that of a track.
  const openWriters = bufferWriters.map((bufferWriter) => ({ ...bufferWriter, finish: () => undefined }));
  let reading = first;
  for (;;) {
    // Whatever a run leaves on its signal would stay there for as long as the connection.
    const run = new AbortController();
    signal.addEventListener('abort', () => run.abort(), { signal: run.signal });
    const end = await routesProducer(reading.plan.routes, Infinity).produce(0, openWriters, run.signal);
    run.abort();
    reading.close();

    const segment = segmenter.next();
    const next = segment && (await read(segment, signal, end, segment.isSeamless ? reading.origin : undefined));
    // Other tracks need other buffers, which the next connection will have.
    if (!next || containersOf(next.plan) !== containers) return end;
    reading = next;
  }
}

const containersOf = ({ routes }: Plan): string => routes.map(({ type }) => type.split('.')[0]).join();
