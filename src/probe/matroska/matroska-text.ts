import { joinBytes, toUnsigned, viewOf } from '../../util/bytes.js';
import { once } from '../../util/once.js';
import type { TextSample } from '../media-info.js';
import { elementAt, ID, readContent, readVariable, type Element, type Master } from './ebml.js';
import type { Segment } from './segment.js';

/** A subtitle whose length is not stated is taken to last this long at most. */
const LONGEST_SECONDS = 8;
/** Where the index gives no lengths, each read learns those of so many earlier subtitles, at one request each. */
const LOOK_BACK_CUES = 50;
/** The track's number is followed by two bytes of time and one of flags. */
const BLOCK_HEADER_LENGTH = 3;
const ZLIB = 0;
const HEADER_STRIPPING = 3;
/** The ids of the parts of a segment have four bytes, and those within a cluster fewer. */
const LEAST_TOP_LEVEL_ID = 2 ** 24;

/** An entry of the file's index. */
interface CuePoint {
  readonly track?: number;
  readonly time: number;
  duration?: number;
  readonly cluster: number;
  /** Where the block lies within the cluster's content. */
  readonly offset?: number;
}

/** Finds subtitles among the frames of a Matroska file. */
export class MatroskaText {
  readonly #segment: Segment;
  readonly #index = once(() => this.#readIndex());
  /** The clusters that have been met, for a file with no index. */
  readonly #met = new Map<number, number>();

  constructor(segment: Segment) {
    this.#segment = segment;
  }

  async read(entry: Master, from: number, to: number): Promise<TextSample[]> {
    const track = entry.number(ID.trackNumber);
    const points = (await this.#index()).filter((point) => point.track === track);
    const found = (await this.isIndexed(entry))
      ? await this.#pick(points, from, to)
      : await this.#scan(track, from, to);
    return Promise.all(found.map(async (sample) => ({ ...sample, bytes: await unpack(entry, sample.bytes) })));
  }

  async isIndexed(entry: Master): Promise<boolean> {
    const number = entry.number(ID.trackNumber);
    const points = (await this.#index()).filter(({ track }) => track === number);
    return points.length > 0 && points.every(({ offset }) => offset !== undefined);
  }

  async #readIndex(): Promise<CuePoint[]> {
    const segment = this.#segment;
    return ((await segment.read(ID.cues))?.all(ID.cuePoint) ?? []).flatMap((point) =>
      point.all(ID.cueTrackPositions).map((place) => {
        const duration = place.number(ID.cueDuration);
        return {
          track: place.number(ID.cueTrack),
          time: segment.toSeconds(point.number(ID.cueTime) ?? 0),
          duration: duration && segment.toSeconds(duration),
          cluster: segment.start + (place.number(ID.cueClusterPosition) ?? 0),
          offset: place.number(ID.cueRelativePosition),
        };
      }),
    );
  }

  /** Today's muxers list every subtitle in the index, so each is one small read. */
  async #pick(points: readonly CuePoint[], from: number, to: number): Promise<TextSample[]> {
    const { file } = this.#segment;
    const unknown = points.filter(({ time, duration }) => time <= from && duration === undefined);
    const due = points.filter(({ time, duration = 0 }) => time < to && time + duration > from);
    const samples = [...unknown.slice(-LOOK_BACK_CUES), ...due].map(async (point) => {
      const { track, time, cluster, offset = 0 } = point;
      // The length of the cluster's header is not known yet, but moves the block by only a few bytes.
      const [parent] = await Promise.all([elementAt(file, cluster), file.readAt(cluster + offset, 1)]);
      const element = parent && (await elementAt(file, parent.start + offset));
      const sample = element && this.#sampleIn(element.id, await readContent(file, element), track, () => time);
      point.duration ??= (sample?.end ?? time) - time;
      return sample;
    });
    return (await Promise.all(samples)).filter((sample) => !!sample);
  }

  /** Otherwise the clusters around the time are read, as playback reads them. */
  async #scan(track: number | undefined, from: number, to: number): Promise<TextSample[]> {
    const { file, firstCluster = Infinity } = this.#segment;
    const earliest = from - LONGEST_SECONDS;
    const known = [...(await this.#index()), ...[...this.#met].map(([cluster, time]) => ({ cluster, time }))];
    let position = known.reduce(
      (last, { cluster, time }) => (time <= earliest ? Math.max(last, cluster) : last),
      firstCluster,
    );
    const samples: TextSample[] = [];
    for (let cluster = await elementAt(file, position); cluster; cluster = await elementAt(file, position)) {
      const timestamp = cluster.id === ID.cluster ? await this.#timestampOf(cluster) : undefined;
      if (timestamp === undefined) {
        position = cluster.end;
        continue;
      }
      const time = this.#segment.toSeconds(timestamp);
      if (time >= to) break;
      this.#met.set(position, time);
      position = await this.#endOf(cluster);
      if (await this.#endsBefore(position, earliest)) continue;
      for (const [id, content] of (await readContent(file, { ...cluster, end: position })).children()) {
        const sample = this.#sampleIn(id, content, track, (offset) => this.#segment.toSeconds(timestamp + offset));
        if (sample) samples.push(sample);
      }
    }
    return samples;
  }

  async #endsBefore(end: number, time: number): Promise<boolean> {
    const next = await elementAt(this.#segment.file, end);
    const timestamp = next?.id === ID.cluster ? await this.#timestampOf(next) : undefined;
    return timestamp !== undefined && this.#segment.toSeconds(timestamp) <= time;
  }

  /** It is the first child, unless a checksum is. */
  async #timestampOf(cluster: Element): Promise<number | undefined> {
    const { file } = this.#segment;
    const first = await elementAt(file, cluster.start);
    const child = first && first.id !== ID.timestamp ? await elementAt(file, first.end) : first;
    return child?.id === ID.timestamp ? toUnsigned((await readContent(file, child)).bytes) : undefined;
  }

  async #endOf({ start, end }: Element): Promise<number> {
    if (end < Infinity) return end;
    for (let position = start; ;) {
      const child = await elementAt(this.#segment.file, position);
      if (!child || child.id >= LEAST_TOP_LEVEL_ID) return position;
      position = child.end;
    }
  }

  #sampleIn(
    id: number,
    content: Master,
    track: number | undefined,
    timeOf: (offset: number) => number,
  ): TextSample | undefined {
    const group = id === ID.blockGroup ? content : undefined;
    const block = (id === ID.simpleBlock ? content : group?.find(ID.block))?.bytes;
    const number = block && readVariable(block, 0);
    if (!number || number.value !== track || block.length < number.length + BLOCK_HEADER_LENGTH) return undefined;
    const start = timeOf(viewOf(block).getInt16(number.length));
    const duration = group?.number(ID.blockDuration);
    return {
      start,
      end: start + (duration === undefined ? LONGEST_SECONDS : this.#segment.toSeconds(duration)),
      bytes: block.slice(number.length + BLOCK_HEADER_LENGTH),
      addition: group?.find(ID.blockAdditions, ID.blockMore, ID.blockAdditional)?.bytes,
    };
  }
}

async function unpack(entry: Master, bytes: Uint8Array): Promise<Uint8Array> {
  const compression = entry.find(ID.contentEncodings, ID.contentEncoding, ID.contentCompression);
  if (!compression) return bytes;
  const algorithm = compression.number(ID.contentCompAlgo) ?? ZLIB;
  const stripped = compression.find(ID.contentCompSettings)?.bytes;
  if (algorithm === HEADER_STRIPPING) return stripped ? joinBytes([stripped, bytes]) : bytes;
  const inflated = new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream('deflate'));
  return new Uint8Array(await new Response(inflated).arrayBuffer());
}
