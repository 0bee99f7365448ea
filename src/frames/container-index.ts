import { EncodedPacketSink, MP4, QTFF, type EncodedPacket, type InputVideoTrack } from 'mediabunny';
import { SMALL_FILE_BYTES } from '../io/media-resource.js';
import { EPSILON, type FrameIndex } from './frame-times.js';

const HEADERS_ONLY = { metadataOnly: true };

type Count = (timestamp: number) => Promise<number>;

const countBefore = (timestamps: readonly number[], timestamp: number): number =>
  timestamps.filter((other) => other < timestamp - EPSILON).length;

/** Looks frames up in a container, reading only what a lookup needs. `shift` leads from its times to the browser's. */
export async function containerIndex(track: InputVideoTrack, shift: number): Promise<FrameIndex> {
  const sink = new EncodedPacketSink(track);
  const first = await sink.getFirstPacket(HEADERS_ONLY);
  if (!first) throw new Error('The container lists no frames.');
  const count = await counterFor(track, sink, first);
  return {
    async frameAt(time): Promise<number> {
      const packet = await sink.getPacket(time - shift + EPSILON, HEADERS_ONLY);
      return (packet ?? first).timestamp + shift;
    },
    count: count && ((frame): Promise<number> => count(frame - shift)),
  };
}

async function counterFor(
  track: InputVideoTrack,
  sink: EncodedPacketSink,
  first: EncodedPacket,
): Promise<Count | undefined> {
  const format = await track.input.getFormat();
  // In a fragmented file the sequence numbers are places in the file, and so do not begin at 0.
  const hasSampleTable = (format === MP4 || format === QTFF) && first.sequenceNumber === 0;
  if (hasSampleTable) return countInTable(sink, first);
  const size = await track.input.source.getSizeOrNull();
  return size !== null && size <= SMALL_FILE_BYTES ? countByReading(sink) : undefined;
}

/** A sample table is in the order of decoding, but all that comes before a key frame also shows before it. */
function countInTable(sink: EncodedPacketSink, first: EncodedPacket): Count {
  let group: { key: EncodedPacket; timestamps: number[] } | undefined;
  return async (timestamp) => {
    const key = (await sink.getKeyPacket(timestamp + EPSILON, HEADERS_ONLY)) ?? first;
    const timestamps = group?.key.sequenceNumber === key.sequenceNumber ? group.timestamps : await groupOf(sink, key);
    group = { key, timestamps };
    return key.sequenceNumber + countBefore(timestamps, timestamp);
  };
}

/** The frames from a key frame to the next, and those after that one which show before it, as in an open GOP. */
async function groupOf(sink: EncodedPacketSink, key: EncodedPacket): Promise<number[]> {
  const timestamps = [key.timestamp];
  let nextKey: EncodedPacket | undefined;
  for (
    let packet = await sink.getNextPacket(key, HEADERS_ONLY);
    packet;
    packet = await sink.getNextPacket(packet, HEADERS_ONLY)
  ) {
    if (nextKey && packet.timestamp > nextKey.timestamp) break;
    if (packet.type === 'key') nextKey ??= packet;
    timestamps.push(packet.timestamp);
  }
  return timestamps;
}

function countByReading(sink: EncodedPacketSink): Count {
  let all: number[] | undefined;
  return async (timestamp) => {
    if (!all) {
      const timestamps: number[] = [];
      for await (const packet of sink.packets(undefined, undefined, HEADERS_ONLY)) timestamps.push(packet.timestamp);
      all = timestamps;
    }
    return countBefore(all, timestamp);
  };
}
