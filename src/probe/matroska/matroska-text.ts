import { joinBytes, NO_BYTES, toUnsigned, viewOf } from '../../util/bytes.js';
import { once } from '../../util/once.js';
import { isBitmap, isSelfContained, MOST_DEPENDENT_SAMPLES } from '../bitmap-formats.js';
import type { Attachment, TextFormat, TextSample } from '../media-info.js';
import { childrenOf, elementAt, ID, readContent, readVariable, type Element, type Master } from './ebml.js';
import type { Segment } from './segment.js';

/** A subtitle whose length is not stated is taken to last this long at most. */
const LONGEST_SECONDS = 8;
/** If the Cues have no durations, a read fetches up to this many earlier subtitles for theirs, at one request each. */
const LOOK_BACK_CUES = 50;
/** The track's number is followed by two bytes of time and one of flags. */
const BLOCK_HEADER_LENGTH = 3;
/** The limit for one subtitle, before and after decompression. */
const MOST_SAMPLE_BYTES = 8 * 2 ** 20;
const ZLIB = 0;
const HEADER_STRIPPING = 3;
/** Top-level elements have 4-byte IDs, and the children of a cluster have shorter ones. */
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

/** Reads subtitle blocks from the clusters of a Matroska file. */
export class MatroskaText {
  readonly #segment: Segment;
  readonly #index = once(() => this.#readIndex());
  /** The time of each cluster scanned so far, by offset, for a file with no index. */
  readonly #met = new Map<number, number>();

  constructor(segment: Segment) {
    this.#segment = segment;
  }

  async read(entry: Master, format: TextFormat, from: number, to: number): Promise<TextSample[]> {
    const track = entry.number(ID.trackNumber);
    if (!(await this.isIndexed(entry))) {
      return Promise.all((await this.#scan(track, from, to)).map((sample) => unpack(entry, sample)));
    }
    // Today's muxers list every subtitle in the index, so each is one small read.
    const points = (await this.#index()).filter((point) => point.track === track);
    if (isBitmap(format)) return this.#pickBitmaps(entry, format, points, from, to);
    const unknown = points.filter(({ time, duration }) => time <= from && duration === undefined);
    const due = points.filter(({ time, duration = 0 }) => time < to && time + duration > from);
    return this.#readAll(entry, [...unknown.slice(-LOOK_BACK_CUES), ...due]);
  }

  async listAttachments(): Promise<Attachment[]> {
    const { file } = this.#segment;
    const attached = await childrenOf(file, await this.#segment.find(ID.attachments));
    const children = await Promise.all(attached.map((attachment) => childrenOf(file, attachment)));
    return children
      .flat()
      .filter(({ id }) => id === ID.fileData)
      .map(({ start, end }) => ({
        size: end - start,
        readAt: (at, length) => file.readAt(start + at, Math.max(0, Math.min(length, end - start - at))),
      }));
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

  /** Each bitmap replaces the last, so before `from` only the latest is needed, with the samples it depends on. */
  async #pickBitmaps(
    entry: Master,
    format: TextFormat,
    points: readonly CuePoint[],
    from: number,
    to: number,
  ): Promise<TextSample[]> {
    const due = points.filter(({ time }) => time > from && time < to);
    const earlier = points.filter(({ time }) => time <= from).slice(-MOST_DEPENDENT_SAMPLES);
    const samples = await this.#readAll(entry, [...earlier.splice(-1), ...due]);
    while (earlier.length && samples[0] && !isSelfContained(format, samples[0].bytes)) {
      samples.unshift(...(await this.#readAll(entry, earlier.splice(-1))));
    }
    return samples;
  }

  async #readAll(entry: Master, points: readonly CuePoint[]): Promise<TextSample[]> {
    const { file } = this.#segment;
    const samples = points.map(async (point) => {
      const { track, time, cluster, offset = 0 } = point;
      // Prefetch the block in parallel. Its offset is out by only the few bytes of the cluster's header.
      const [parent] = await Promise.all([elementAt(file, cluster), file.readAt(cluster + offset, 1)]);
      const element = parent && (await elementAt(file, parent.start + offset));
      if (element && element.end - element.start > MOST_SAMPLE_BYTES) return damaged({ start: time, end: time });
      const sample = element && this.#sampleIn(element.id, await readContent(file, element), track, () => time);
      point.duration ??= (sample?.end ?? time) - time;
      return sample && unpack(entry, sample);
    });
    return (await Promise.all(samples)).filter((sample) => !!sample);
  }

  /** With no index, reads the whole clusters around the time, which playback fetches anyway. */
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

  /** The Timestamp is the cluster's first child, or the second after a CRC-32. */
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
      hasDuration: !!duration,
      bytes: block.slice(number.length + BLOCK_HEADER_LENGTH),
      addition: group?.find(ID.blockAdditions, ID.blockMore, ID.blockAdditional)?.bytes,
    };
  }
}

const damaged = (times: Pick<TextSample, 'start' | 'end'>): TextSample => ({
  ...times,
  bytes: NO_BYTES,
  isDamaged: true,
});

async function unpack(entry: Master, sample: TextSample): Promise<TextSample> {
  if (sample.bytes.length > MOST_SAMPLE_BYTES) return damaged(sample);
  const compression = entry.find(ID.contentEncodings, ID.contentEncoding, ID.contentCompression);
  if (!compression) return sample;
  const algorithm = compression.number(ID.contentCompAlgo) ?? ZLIB;
  const stripped = compression.find(ID.contentCompSettings)?.bytes ?? NO_BYTES;
  if (algorithm === HEADER_STRIPPING) return { ...sample, bytes: joinBytes([stripped, sample.bytes]) };
  return inflate(sample.bytes).then(
    (bytes) => ({ ...sample, bytes }),
    () => damaged(sample),
  );
}

async function inflate(bytes: Uint8Array): Promise<Uint8Array> {
  const reader = new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= MOST_SAMPLE_BYTES; size += chunks.at(-1)!.length) {
    const { value } = await reader.read();
    if (!value) return joinBytes(chunks);
    chunks.push(value);
  }
  await reader.cancel();
  throw new RangeError('Too large.');
}
