import type { MediaResource } from '../../io/media-resource.js';
import { anySignal, unlessAborted } from '../../util/abort.js';
import { once } from '../../util/once.js';
import { timeSlicer } from '../../util/time-slice.js';
import { ID3_HEADER_BYTES, id3SizeOf } from '../tags/id3-size.js';
import { findFrame, frameAt, LARGEST_FRAME_BYTES, summaryIn, type FrameHeader, type Summary } from './frames.js';

/** The bit reservoir lets a frame keep its data in up to this many earlier frames. */
export const PRE_ROLL_FRAMES = 12;

const SAMPLE_BYTES = 16 * 1024;
/** How far past the ID3 tags to search for the first frame. */
const MOST_RUBBISH_BYTES = 256 * 1024;
const SCAN_BYTES = 512 * 1024;
/** A seek in a remote VBR file counts frames up to the target if that takes about this long. Otherwise it estimates. */
const SCAN_MS = 2000;
/** After this long, the measured speed decides whether to give up the scan. */
const TRIAL_MS = 700;
/** A file larger than its Xing header states by this factor is taken for several files concatenated. */
const JOINED = 17 / 16;

/** A frame's number and byte offset. */
export interface Place {
  readonly frame: number;
  readonly position: number;
  readonly isEstimate?: boolean;
}

/** Consecutive whole frames. */
export interface Piece extends Place {
  readonly frames: readonly Uint8Array[];
  readonly next: Place;
}

const files = new WeakMap<MediaResource, () => Promise<Mp3File | undefined>>();

/** Undefined if the file is not an MP3. The resource must allow random access. */
export function openMp3(resource: MediaResource): Promise<Mp3File | undefined> {
  const open = files.get(resource) ?? once(() => Mp3File.open(resource));
  files.set(resource, open);
  return open();
}

function headersIn(bytes: Uint8Array, from = findFrame(bytes) ?? Infinity): FrameHeader[] {
  const headers: FrameHeader[] = [];
  for (let at = from, header = frameAt(bytes, at); header; header = frameAt(bytes, at)) {
    headers.push(header);
    at += header.size;
  }
  return headers;
}

/**
 * Seeks in an MP3, where Mediabunny would read and keep every frame before the target. At a constant bit rate this
 * calculates the offset. Otherwise it scans, and keeps one seek point for each 512 KiB.
 */
export class Mp3File {
  readonly format: FrameHeader;
  readonly isVariable: boolean;
  readonly #resource: MediaResource;
  readonly #summary?: Summary;
  /** The seek points in order, starting with the first audio frame. */
  readonly #places: Place[];
  readonly #frameBytes: number;
  #frames?: number;

  static async open(resource: MediaResource): Promise<Mp3File | undefined> {
    const { signal } = resource;
    const read = (at: number, length: number): Promise<Uint8Array> => resource.read(at, at + length, signal);
    let start = 0;
    for (let size = 1; size; start += size) size = id3SizeOf(await read(start, ID3_HEADER_BYTES));
    let head = await read(start, SAMPLE_BYTES);
    if (findFrame(head) === undefined) head = await read(start, MOST_RUBBISH_BYTES);
    const first = findFrame(head);
    if (first === undefined) return undefined;
    const header = frameAt(head, first)!;
    const summary = summaryIn(head.subarray(first, first + header.size), header);
    const sound = first + (summary ? header.size : 0);
    // Sample the middle too, as a VBR file may have a constant rate through its opening silence.
    const middle = summary ? [] : headersIn(await read(Math.floor((start + resource.size!) / 2), SAMPLE_BYTES));
    const sampled = [...headersIn(head, sound), ...middle];
    return sampled.length ? new Mp3File(resource, start + sound, sampled, summary) : undefined;
  }

  private constructor(resource: MediaResource, start: number, sampled: FrameHeader[], summary?: Summary) {
    const format = sampled[0]!;
    const bytes = resource.size! - start;
    const mean = sampled.reduce((sum, { size }) => sum + size, 0) / sampled.length;
    const nominal = (format.samples * format.kilobits * 125) / format.sampleRate;
    const isSampleConstant = sampled.every(({ kilobits }) => kilobits === format.kilobits);
    // Some encoders never pad a frame.
    const isUnpadded = sampled.length > 24 && mean === Math.floor(nominal);
    this.format = format;
    this.#resource = resource;
    this.#places = [{ frame: 0, position: start }];
    this.#summary = summary;
    this.#frames = bytes < (summary?.bytes ?? Infinity) * JOINED ? summary?.frames || undefined : undefined;
    const stated = this.#frames && summary?.bytes && summary.bytes / (this.#frames + 1);
    const agrees = !summary?.claimsVariable || Math.abs((stated || Infinity) - nominal) < 0.01;
    // Treat a truncated file as VBR, so that its frames are counted: Chromium fails when it seeks past the cut.
    const isCutShort = (summary?.bytes ?? 0) > resource.size!;
    this.isVariable = !isSampleConstant || !agrees || isCutShort;
    if (this.isVariable) this.#frameBytes = stated || (this.#frames ? bytes / this.#frames : mean);
    else this.#frameBytes = isUnpadded ? mean : nominal;
  }

  get frameSeconds(): number {
    return this.format.samples / this.format.sampleRate;
  }

  /** The encoder and decoder delay, in seconds. */
  get delay(): number {
    return (this.#summary?.delay ?? 0) / this.format.sampleRate;
  }

  /** The end of the audio in seconds from the first frame. A VBR file with no stated length is scanned for it. */
  async measure(): Promise<number> {
    if (this.isVariable && !this.#frames) await this.#scan(Infinity, this.#resource.signal);
    const { frame, position } = this.#places.at(-1)!;
    const frames = this.#frames ?? frame + Math.round((this.#resource.size! - position) / this.#meanFrameBytes);
    return frames * this.frameSeconds - (this.#summary?.padding ?? 0) / this.format.sampleRate;
  }

  /** A seek point at or somewhat before a frame. */
  async locate(frame: number, signal: AbortSignal): Promise<Place> {
    const start = this.#places[0]!;
    if (frame <= 0) return start;
    if (this.isVariable && (await this.#scan(frame, signal)))
      return this.#places.findLast((place) => place.frame <= frame)!;
    const guess = Math.max(start.position, Math.floor(this.#estimate(frame)) - 2);
    const position = guess + (findFrame(await this.#resource.read(guess, guess + SAMPLE_BYTES, signal)) ?? 0);
    if (this.isVariable) return { frame, position, isEstimate: true };
    return { frame: Math.round((position - start.position) / this.#frameBytes), position };
  }

  /** Reads the frames in about `length` bytes, skipping junk and tags. Undefined at the end of the file. */
  async read(from: Place, length: number, signal: AbortSignal): Promise<Piece | undefined> {
    const frames: Uint8Array[] = [];
    let { position } = from;
    while (!frames.length && position < this.#resource.size!) {
      const bytes = await this.#resource.read(position, position + Math.max(length, SAMPLE_BYTES), signal);
      const isLast = position + bytes.length >= this.#resource.size!;
      position += this.#split(bytes, isLast ? bytes.length : bytes.length - 4 * LARGEST_FRAME_BYTES, frames);
    }
    return frames.length
      ? { ...from, frames, next: { ...from, frame: from.frame + frames.length, position } }
      : undefined;
  }

  get #meanFrameBytes(): number {
    const [first, last] = [this.#places[0]!, this.#places.at(-1)!];
    return last.frame && !this.#frames ? (last.position - first.position) / last.frame : this.#frameBytes;
  }

  /** Appends the frames that begin before `until`, and returns the number of bytes consumed. */
  #split(bytes: Uint8Array, until: number, frames: Uint8Array[]): number {
    let at = 0;
    while (at < until) {
      const header = frameAt(bytes, at);
      if (header?.sampleRate !== this.format.sampleRate) {
        const tag = id3SizeOf(bytes.subarray(at));
        at = tag ? at + tag : (findFrame(bytes, at + 1) ?? until);
        continue;
      }
      if (at + header.size <= bytes.length) frames.push(bytes.subarray(at, at + header.size));
      at += header.size;
    }
    return at;
  }

  #estimate(frame: number): number {
    const start = this.#places[0]!.position;
    const { table, bytes = this.#resource.size! - start } = this.#summary ?? {};
    if (!this.isVariable) return start + frame * this.#frameBytes;
    const last = this.#places.at(-1)!;
    if (!table || !this.#frames) return last.position + (frame - last.frame) * this.#meanFrameBytes;
    const percent = Math.min((100 * frame) / this.#frames, 99.999);
    const [low = 0, high = 256] = table.subarray(Math.floor(percent));
    return start + ((low + (high - low) * (percent % 1)) / 256) * bytes;
  }

  /** Scans up to a frame, unless that would take too long. Returns whether the frame was reached. */
  async #scan(frame: number, signal: AbortSignal): Promise<boolean> {
    const resource = this.#resource;
    const from = this.#places.at(-1)!;
    const goal = Math.min(this.#estimate(frame), resource.size!);
    const began = performance.now();
    const reading = resource.blob ? signal : anySignal([signal, AbortSignal.timeout(SCAN_MS * 1.25)]);
    const giveWay = timeSlicer();
    const over = new AbortController();
    // Prefetch in one request. The reads below report any failure.
    if (from.frame <= frame)
      void Promise.allSettled([
        resource.load(from.position, Math.ceil(goal) + SAMPLE_BYTES, anySignal([reading, over.signal])),
      ]);
    for (let last = from; last.frame <= frame && last.position < resource.size!; last = this.#places.at(-1)!) {
      const elapsed = performance.now() - began;
      const expected = (elapsed * (goal - from.position)) / (last.position - from.position);
      if (!resource.blob && elapsed > TRIAL_MS && expected > SCAN_MS * 1.5) break;
      const length = Math.min(SCAN_BYTES, Math.ceil(Math.max(0, goal - last.position)) + SAMPLE_BYTES);
      const piece = await unlessAborted(reading, this.read(last, length, reading));
      signal.throwIfAborted();
      if (reading.aborted) break;
      // Another scan may be under way.
      if (last === this.#places.at(-1)) this.#places.push(piece?.next ?? { ...last, position: resource.size! });
      await giveWay();
    }
    const reached = this.#places.at(-1)!;
    const isKnown = reached.frame > frame || reached.position >= resource.size!;
    if (!isKnown) over.abort();
    return isKnown;
  }
}
