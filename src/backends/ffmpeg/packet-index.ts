import { RateWatch, type FrameLister } from '../../frames/frame-counter.js';
import { EPSILON } from '../../frames/frame-times.js';
import { SMALL_FILE_BYTES } from '../../io/http.js';
import type { MediaResource } from '../../io/media-resource.js';
import { TaskQueue } from '../../util/task-queue.js';
import type { Engine } from './engine.js';
import type { Entries } from './entry.js';
import { BLOCK } from './messages.js';
import { copyOptions, parsePackets, type Group, type Packet } from './packets.js';
import type { Facts } from './probe.js';

const LIST_FILE = '/list';
/** How far past the requested time a job lists packets. */
const REACH_SECONDS = 1.5;
/** With no index, start this much earlier, which is enough to include a key frame of a broadcast or a DVD. */
const UNINDEXED_PRE_ROLL_SECONDS = 1;
const RANGES_HELD = 16;
/** The media time that one counting job covers. Playback waits for each job, so one that needs the network is short. */
const COUNTED_SECONDS = { most: 60, least: 3 };
/** How far ahead a key frame is looked for. */
const FURTHEST_KEY_SECONDS = 12;

/** All frames from a key frame until `end`, in presentation order. */
interface PacketRange {
  readonly start: number;
  readonly end: number;
  readonly frames: readonly Packet[];
}

/** A video's frame timestamps and key frames, from ffmpeg's packet lists. It decodes nothing. */
export class PacketIndex implements FrameLister {
  readonly rateWatch = new RateWatch();
  readonly #engine: Engine;
  readonly #entries: Entries;
  readonly #facts: Facts;
  readonly #stream: number;
  readonly #resource: MediaResource;
  #ranges: PacketRange[] = [];
  readonly #queue = new TaskQueue();

  constructor(engine: Engine, entries: Entries, facts: Facts, stream: number, resource: MediaResource) {
    this.#engine = engine;
    this.#entries = entries;
    this.#facts = facts;
    this.#stream = stream;
    this.#resource = resource;
  }

  readonly frameAt = async (time: number, signal?: AbortSignal): Promise<number> => {
    const { frames } = await this.#rangeAt(time, signal);
    return (frames.findLast((frame) => frame.time <= time + EPSILON) ?? frames[0]!).time;
  };

  async between(from: number, to: number): Promise<number[]> {
    const held = this.#ranges.find(({ start, end }) => start <= from && to < end);
    return (held ?? (await this.#queue.run(() => this.#read(from, to)))).frames.map(({ time }) => time);
  }

  async *all(): AsyncGenerator<number, void> {
    let last = -Infinity;
    const { duration } = this.#facts;
    const { least, most } = COUNTED_SECONDS;
    const blockSeconds = (duration * BLOCK) / this.#resource.size!;
    for (let from = 0, to: number; from < duration; from = to) {
      to = from + (this.#resource.isHeld ? most : Math.min(Math.max(least, blockSeconds), most));
      if (to >= duration) to = Infinity;
      const times = (await this.between(from, Math.min(to, duration))).filter(
        (time) => time > last + EPSILON && time < to,
      );
      yield* times;
      last = times.at(-1) ?? last;
    }
  }

  async groupAt(time: number, signal?: AbortSignal): Promise<Group> {
    const { start, end, frames } = await this.#rangeAt(time, signal);
    const key = frames.findLast((frame) => frame.isKey && frame.time <= time + EPSILON) ?? frames[0]!;
    const nextKey = frames.find((frame) => frame.isKey && frame.time > key.time);
    const nextKeyTime = nextKey?.time ?? Math.min(end, frames.at(-1)!.time);
    return { key, isFirst: start === -Infinity && key === frames[0], nextKeyTime };
  }

  async keyAfter(time: number): Promise<number | undefined> {
    for (let from = time; from < time + FURTHEST_KEY_SECONDS;) {
      const { frames, end } = await this.#rangeAt(from);
      const key = frames.find((frame) => frame.isKey && frame.time >= time);
      if (key) return key.time;
      from = end + REACH_SECONDS;
    }
    return undefined;
  }

  async #rangeAt(time: number, signal?: AbortSignal): Promise<PacketRange> {
    const held = (): PacketRange | undefined =>
      this.#ranges.find(({ start, end }) => start <= time + EPSILON && time + EPSILON < end);
    const found = held();
    if (found) return found;
    return this.#queue.run(async () => held() ?? this.#read(time, time, signal));
  }

  async #read(time: number, until: number, signal?: AbortSignal): Promise<PacketRange> {
    const { origin, duration } = this.#facts;
    const isListedWhole = this.#resource.isHeld && this.#resource.size! <= SMALL_FILE_BYTES;
    const end = isListedWhole || until + REACH_SECONDS >= duration ? Infinity : until + REACH_SECONDS;
    const preRoll = this.#entries.isIndexed ? 0 : UNINDEXED_PRE_ROLL_SECONDS;
    const output = `${copyOptions(this.#stream, origin + end)} -f framecrc ${LIST_FILE}`;
    for await (const entry of this.#entries.before(isListedWhole ? 0 : Math.min(time, duration) - preRoll)) {
      const { files } = await this.#engine.run(() => entry.job('', output, { outputs: [LIST_FILE] }), { signal });
      const packets = parsePackets(files[0], this.#facts, this.#stream);
      // Some files mark no key frames, and can be decoded only from the start.
      const key = packets.find(({ isKey }) => isKey) ?? (entry.isAtStart ? packets[0] : undefined);
      if (!key || (key.time > time + EPSILON && !entry.isAtStart)) continue;
      const frames = packets.slice(packets.indexOf(key)).filter((packet) => packet.time >= key.time);
      frames.sort((a, b) => a.time - b.time);
      const range = { start: entry.isAtStart ? -Infinity : key.time, end, frames };
      const times = frames.map((frame) => frame.time);
      // Leave out the end of the range, where reordered frames may be missing.
      this.rateWatch.note(times.filter((each) => each < until + REACH_SECONDS / 2).slice(0, -1));
      this.#ranges = [range, ...this.#ranges.slice(0, RANGES_HELD - 1)];
      return range;
    }
    // The video may begin later than the audio.
    if (end < Infinity) return this.#read(2 * end, 2 * end, signal);
    throw new Error('ffmpeg finds no frames in this file.');
  }
}
