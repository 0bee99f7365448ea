import { EncodedPacketSink, Input, MPEG_TS, ReadableStreamSource } from 'mediabunny';
import type { MediaResource } from '../../io/media-resource.js';
import { refusedError, unfetchedError } from '../../io/request-errors.js';
import { EndlessPlayback, type Connection } from '../../live/endless-playback.js';
import type { SourceBufferWriter } from '../../mse/producer.js';
import type { BackendContext, Playback } from '../../player/backend.js';
import { UNLISTED_SEARCH_BYTES, unlistedTrackIn } from '../../probe/mpeg-ts/unlisted-tracks.js';
import { MediaCtrlError } from '../../util/errors.js';
import { MsePlayback } from '../../video/mse-playback.js';
import { routesProducer } from './producer.js';
import { reportMissing, routeTracks, type Routing } from './routes.js';
import { LONGEST_SEGMENT_BYTES, Segmenter, type Segment } from './segmenter.js';

/** A segment that is being demuxed. */
interface Reading {
  readonly routing: Routing;
  /** The timestamp that counts as 0. */
  readonly origin: number;
  close(): void;
}

/** Plays a transport stream of no stated length as it arrives, beginning with the response that the resource has. */
export function openBroadcast(context: BackendContext, resource: MediaResource): Promise<Playback> {
  function checkTracks(routing: Routing): void {
    const start = resource.readHeld(0, UNLISTED_SEARCH_BYTES);
    for (const kind of ['video', 'audio'] as const) {
      const isListed =
        routing.routes.some(({ type }) => type.startsWith(kind)) ||
        routing.missing.some((track) => track.kind === kind);
      const unlisted = isListed ? undefined : unlistedTrackIn(start, kind);
      if (unlisted) routing.missing.push(unlisted);
    }
    reportMissing(context, routing);
  }
  return new EndlessPlayback(context, connect).open((first) => play(first, resource.stream(first.signal), checkTracks));
}

async function connect(context: BackendContext): Promise<Connection> {
  const { source, signal } = context;
  const response = await source.fetch({ signal }).catch((cause: unknown) => {
    throw unfetchedError('The live stream', { cause });
  });
  if (!response.ok) throw refusedError(response, source.address);
  return play(context, response.body ?? new Blob().stream());
}

async function play(
  context: BackendContext,
  response: ReadableStream<Uint8Array>,
  checkTracks?: (routing: Routing) => void,
): Promise<Connection> {
  let wasCut = false;
  const body = endingQuietly(response, context, () => {
    wasCut = true;
  });
  const segmenter = new Segmenter(body.getReader());
  // There is always a first segment.
  const first = await read(segmenter.next()!, context.signal, 0);
  if (!first) throw new MediaCtrlError('network', 'The live stream has ended before its first frame.');
  checkTracks?.(first.routing);

  let hasRun = false;
  const playback = new MsePlayback(context, {
    ...routesProducer(first.routing.routes, Infinity),
    produce(_, bufferWriters, signal): Promise<number> {
      if (hasRun) throw new MediaCtrlError('network', 'The live stream cannot be read a second time.');
      hasRun = true;
      return feed(first, segmenter, bufferWriters, signal);
    },
  });
  return { playback: await playback.open(), wasCut: () => wasCut };
}

/** Turns a dropped connection into a clean end of the body, so that what has arrived is still played. */
function endingQuietly(
  response: ReadableStream<Uint8Array>,
  { signal, report }: BackendContext,
  onCut: () => void,
): ReadableStream<Uint8Array> {
  const reader = response.getReader();
  signal.addEventListener('abort', () => {
    reader.cancel().catch(() => {
      // The stream had already failed.
    });
  });
  async function pull(output: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
    const result = await reader.read().catch(() => undefined);
    report.changed('buffered');
    if (result?.value) return output.enqueue(result.value);
    if (!result) onCut();
    output.close();
  }
  return new ReadableStream({ pull });
}

/** Opens a segment, timed to start at `time` unless `origin` is given. Undefined if it has no key frame. */
async function read(
  segment: Segment,
  signal: AbortSignal,
  time: number,
  origin?: number,
): Promise<Reading | undefined> {
  signal.throwIfAborted();
  const source = new ReadableStreamSource(segment.bytes, {
    // The tracks are read in parallel, and either may be a whole segment ahead.
    maxCacheSize: LONGEST_SEGMENT_BYTES,
    handleUnhandledError(): void {
      // The read that needs those bytes reports the error.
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
  return { routing: await routeTracks(tracks, { origin, start: origin, end: Infinity }), origin, close };
}

/** Feeds one segment after the other, and resolves with the time at which the response ran out. */
async function feed(
  first: Reading,
  segmenter: Segmenter,
  bufferWriters: readonly SourceBufferWriter[],
  signal: AbortSignal,
): Promise<number> {
  const containers = containersOf(first.routing);
  // The end of a segment is not that of a track.
  const openWriters = bufferWriters.map((bufferWriter) => ({ ...bufferWriter, finish: () => undefined }));
  let reading = first;
  for (;;) {
    // A signal for each segment, or its listeners would pile up for as long as the connection lasts.
    const run = new AbortController();
    signal.addEventListener('abort', () => run.abort(), { signal: run.signal });
    const end = await routesProducer(reading.routing.routes, Infinity).produce(0, openWriters, run.signal);
    run.abort();
    reading.close();

    const segment = segmenter.next();
    const next = segment && (await read(segment, signal, end, segment.isSeamless ? reading.origin : undefined));
    // If the codecs change, end here: the next connection creates new source buffers.
    if (!next || containersOf(next.routing) !== containers) return end;
    reading = next;
  }
}

const containersOf = ({ routes }: Routing): string => routes.map(({ type }) => type.split('.')[0]).join();
