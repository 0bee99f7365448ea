import type { ByteSource } from '../../sound/io/byte-source.js';
import { elementAt, ID, readContent, type Element, type Master } from './ebml.js';

const NANOSECONDS = 1e9;
const USUAL_TIMESTAMP_SCALE = 1e6;
/** The most top-level elements to walk, at one read each, in search of one that no SeekHead lists. */
const MOST_ELEMENTS = 256;

/** A Matroska Segment. Its top-level elements may lie anywhere: editors move one that has grown to the end. */
export class Segment {
  readonly file: ByteSource;
  /** SeekHead and Cues positions are relative to this offset. */
  readonly start: number;
  readonly #end: number;
  firstCluster?: number;
  info?: Master;
  /** The offset of each top-level element, by ID. */
  readonly #positions = new Map<number, number>();
  readonly #readSeekHeads = new Set<number>();
  /** Secondary SeekHeads. They lie at the end of the file, so they are read only if an element is not found otherwise. */
  readonly #laterSeekHeads: number[] = [];

  static async open(file: ByteSource): Promise<Segment | undefined> {
    let element = await elementAt(file, 0);
    for (let count = 0; element && element.id !== ID.segment && count < MOST_ELEMENTS; count++) {
      element = await elementAt(file, element.end);
    }
    if (element?.id !== ID.segment) return undefined;
    const segment = new Segment(file, element);
    segment.firstCluster = await segment.#walk(element.start, ID.cluster);
    segment.info = await segment.read(ID.info);
    return segment;
  }

  private constructor(file: ByteSource, { start, end }: Element) {
    this.file = file;
    this.start = start;
    this.#end = end;
  }

  /** Where the clusters end according to the header. Cues and tags may follow. `Infinity` in a stream. */
  get clustersEnd(): number {
    const { firstCluster = Infinity } = this;
    const later = [...this.#positions.values(), ...this.#laterSeekHeads].filter((at) => at > firstCluster);
    return Math.min(this.#end, ...later);
  }

  toSeconds(timestamp: number): number {
    return (timestamp * (this.info?.number(ID.timestampScale) ?? USUAL_TIMESTAMP_SCALE)) / NANOSECONDS;
  }

  /** Finds a top-level element that precedes the clusters or is listed in a SeekHead. */
  async find(id: number): Promise<Element | undefined> {
    while (!this.#positions.has(id) && this.#laterSeekHeads.length) await this.#follow(this.#laterSeekHeads.pop()!);
    const element = await elementAt(this.file, this.#positions.get(id) ?? Infinity);
    return element?.id === id ? element : undefined;
  }

  async read(id: number): Promise<Master | undefined> {
    const element = await this.find(id);
    return element && readContent(this.file, element);
  }

  /** As `read`, but also walks past the clusters to find the element. */
  async search(id: number): Promise<Master | undefined> {
    const known = await this.read(id);
    if (known || this.firstCluster === undefined) return known;
    await this.#walk(this.firstCluster, id);
    return this.read(id);
  }

  /** Records the offsets of top-level elements from `from` on, and returns that of the first with the ID `until`. */
  async #walk(from: number, until: number): Promise<number | undefined> {
    let position = from;
    for (let count = 0; count < MOST_ELEMENTS; count++) {
      const element: Element | undefined = await elementAt(this.file, position);
      if (!element) break;
      this.#positions.set(element.id, position);
      if (element.id === until) return position;
      if (element.id === ID.seekHead) await this.#follow(position);
      position = element.end;
    }
    return undefined;
  }

  async #follow(position: number): Promise<void> {
    const element = this.#readSeekHeads.has(position) ? undefined : await elementAt(this.file, position);
    this.#readSeekHeads.add(position);
    if (element?.id !== ID.seekHead) return;
    for (const seek of (await readContent(this.file, element)).all(ID.seek)) {
      const id = seek.number(ID.seekId) ?? 0;
      const target = this.start + (seek.number(ID.seekPosition) ?? 0);
      if (id === ID.seekHead) this.#laterSeekHeads.push(target);
      else if (!this.#positions.has(id)) this.#positions.set(id, target);
    }
  }
}
