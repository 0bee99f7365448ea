import { EncodedPacketSink, MP4, QTFF, type EncodedPacket, type InputVideoTrack } from 'mediabunny';
import type { MediaFile } from '../probe/media-file.js';
import { readStartTimecode } from '../probe/start-timecode.js';
import { once } from '../util/once.js';
import { countingBy, type WhenFree } from './frame-counter.js';
import { EPSILON, type FrameIndex } from './frame-times.js';
import { PacketLister } from './packet-lister.js';

const HEADERS_ONLY = { metadataOnly: true };
const RATE_SAMPLE_FRAMES = 30;

/** A frame index that reads only what each lookup needs. `shift` is added to container times to get the browser's. */
export async function containerIndex(
  file: MediaFile,
  track: InputVideoTrack,
  shift: number,
  whenFree?: WhenFree,
): Promise<FrameIndex> {
  const sink = new EncodedPacketSink(track);
  const first = await sink.getFirstPacket(HEADERS_ONLY);
  if (!first) throw new Error('The container lists no frames.');
  const format = await track.input.getFormat();
  // In a fragmented file, sequence numbers are byte offsets and so do not begin at 0.
  const hasSampleTable = (format === MP4 || format === QTFF) && first.sequenceNumber === 0;
  const { frameAt, count, countsSlowly, steadyUntil } = hasSampleTable
    ? indexOfTable(sink, first)
    : await indexOfPackets(file, track, sink, first, whenFree);
  return {
    frameAt: async (time) => (await frameAt(time - shift + EPSILON)) + shift,
    count: count && ((frame): Promise<number> => count(frame - shift)),
    countsSlowly,
    steadyUntil: steadyUntil && ((): number => steadyUntil() + shift),
    startTimecode: once(() =>
      readStartTimecode(file, async () => (await track.computePacketStats(RATE_SAMPLE_FRAMES)).averagePacketRate),
    ),
  };
}

function indexOfTable(sink: EncodedPacketSink, first: EncodedPacket): FrameIndex {
  return {
    frameAt: async (time) => ((await sink.getPacket(time, HEADERS_ONLY)) ?? first).timestamp,
    count: countInTable(sink, first),
  };
}

async function indexOfPackets(
  file: MediaFile,
  track: InputVideoTrack,
  sink: EncodedPacketSink,
  first: EncodedPacket,
  whenFree?: WhenFree,
): Promise<FrameIndex> {
  const firstKey = (await sink.getFirstKeyPacket(HEADERS_ONLY)) ?? first;
  const lister = new PacketLister(sink, firstKey, (await track.getCodec()) === 'vp8');
  const { size = Infinity, blob } = await file.resource();
  return {
    async frameAt(time): Promise<number> {
      const times = await lister.between(time, time);
      return times.findLast((other) => other <= time) ?? times[0]!;
    },
    ...countingBy(lister, size, !!blob, whenFree),
  };
}

/** A sample table is in decode order, so count up to the key frame by index, and within its GOP by timestamp. */
function countInTable(sink: EncodedPacketSink, first: EncodedPacket): FrameIndex['count'] {
  let group: { key: EncodedPacket; timestamps: number[] } | undefined;
  return async (timestamp) => {
    const key = (await sink.getKeyPacket(timestamp + EPSILON, HEADERS_ONLY)) ?? first;
    const timestamps = group?.key.sequenceNumber === key.sequenceNumber ? group.timestamps : await groupOf(sink, key);
    group = { key, timestamps };
    return key.sequenceNumber + timestamps.filter((other) => other < timestamp - EPSILON).length;
  };
}

/** The timestamps of a GOP, including the leading frames of the next one if that is open. */
async function groupOf(sink: EncodedPacketSink, key: EncodedPacket): Promise<number[]> {
  const timestamps: number[] = [];
  let nextKey: EncodedPacket | undefined;
  for await (const packet of sink.packets(key, undefined, HEADERS_ONLY)) {
    if (nextKey && packet.timestamp > nextKey.timestamp) break;
    if (packet.type === 'key' && timestamps.length) nextKey ??= packet;
    timestamps.push(packet.timestamp);
  }
  return timestamps;
}
