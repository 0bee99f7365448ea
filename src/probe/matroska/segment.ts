import type { ByteSource } from '../../sound/io/byte-source.js';
import { elementAt, ID, readContent, type Element, type Master } from './ebml.js';

const NANOSECONDS = 1e9;
const USUAL_TIMESTAMP_SCALE = 1e6;
/** How many elements are passed, one read each, in search of one that nothing points to. */
const MOST_ELEMENTS = 256;

/** The body of a Matroska file. Its parts may lie anywhere: an editor moves one that has grown to the end. */
export class Segment {
  readonly file: ByteSource;
  /** Positions in the file count from here. */
  readonly start: number;
  readonly #end: number;
  firstCluster?: number;
  info?: Master;
  /** Where each kind of part lies. */
  readonly #positions = new Map<number, number>();
  readonly #readSeekHeads = new Set<number>();
  /** The seek heads that others point to. They lie at the end, and are read only if a part is not found otherwise. */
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

  /** Where the frames end by the header: the index and tags may follow them. `Infinity` in a stream. */
  get clustersEnd(): number {
    const { firstCluster = Infinity } = this;
    const later = [...this.#positions.values(), ...this.#laterSeekHeads].filter((at) => at > firstCluster);
    return Math.min(this.#end, ...later);
  }

  toSeconds(timestamp: number): number {
    return (timestamp * (this.info?.number(ID.timestampScale) ?? USUAL_TIMESTAMP_SCALE)) / NANOSECONDS;
  }

  /** A part that comes before the clusters, or that a seek head points to. */
  async find(id: number): Promise<Element | undefined> {
    while (!this.#positions.has(id) && this.#laterSeekHeads.length) await this.#follow(this.#laterSeekHeads.pop()!);
    const element = await elementAt(this.file, this.#positions.get(id) ?? Infinity);
    return element?.id === id ? element : undefined;
  }

  async read(id: number): Promise<Master | undefined> {
    const element = await this.find(id);
    return element && readContent(this.file, element);
  }

  /** The same, but it also looks among the clusters. */
  async search(id: number): Promise<Master | undefined> {
    const known = await this.read(id);
    if (known || this.firstCluster === undefined) return known;
    await this.#walk(this.firstCluster, id);
    return this.read(id);
  }

  /** Notes the parts from a position on, and gives that of the one that it stops at. */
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
