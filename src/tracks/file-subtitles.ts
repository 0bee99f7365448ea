import { yieldToPlayback } from '../io/playback-first.js';
import type { TextReader } from '../probe/media-info.js';
import { messageOf } from '../util/errors.js';
import { clamp } from '../util/math.js';
import { delayOf } from './caption-delay.js';
import { blocksOf } from './file-blocks.js';
import { LAYER_SOURCE_CHANGED, layerSources } from './layers/layer.js';
import type { StageTrack, TrackOwner } from './stage-track.js';
import { RETRY_MS } from './track-modes.js';
import { wholeTracks } from './whole-tracks.js';

/** Subtitles are read in ranges of this length: the one at the position, and the next. */
const RANGE_SECONDS = 20;
/** This much from the position is read first, so that the current cue shows quickly. */
const FIRST_SECONDS = 1;
/** With no index, an active cue may start anywhere before the position. In a file up to this size, all of that is read. */
const MOST_REMOTE_BYTES = 64 * 2 ** 20;
/** In a larger file, only this many ranges before the position are read. */
const RANGES_BACK = 2;

/** One track of subtitles in a file. It is read a little ahead of the playhead, and only while it is switched on. */
export class FileSubtitles {
  readonly #playback: TrackOwner;
  readonly #reader: TextReader;
  readonly #track: StageTrack;
  readonly #shift: number;
  readonly #readRanges = new Set<number>();
  #isReading = false;
  /** Known after the first read. */
  #isIndexed?: boolean;
  #rangesBack = 0;
  #hasWarnedOfSkip = false;
  #hasWarnedOfDamage = false;
  #failedAt?: number;

  /** `shift` is added to the file's times to get the browser's. */
  constructor(playback: TrackOwner, reader: TextReader, track: StageTrack, shift: number) {
    this.#playback = playback;
    this.#reader = reader;
    this.#shift = shift;
    this.#track = track;
    const { signal, host } = playback.video.context;
    const follow = (): void => void this.#follow();
    this.#track.element.addEventListener('change', follow, { signal });
    for (const type of ['timeupdate', 'seeking']) playback.video.element.addEventListener(type, follow, { signal });
    for (const type of ['choiceschange', 'propertychange']) host.addEventListener(type, follow, { signal });
    // The track may already be on, from the previous backend.
    follow();
  }

  /** The position less the caption delay. */
  get #time(): number {
    const { currentTime, duration, video } = this.#playback;
    return clamp(currentTime - delayOf(video.context.host), 0, duration || Infinity);
  }

  get #presentRange(): number {
    return Math.floor(this.#time / RANGE_SECONDS);
  }

  get #wantedRange(): number | undefined {
    if (this.#track.mode === 'disabled' || this.#playback.video.context.signal.aborted) return undefined;
    const present = this.#presentRange;
    const isUnread = (range: number): boolean => !this.#readRanges.has(range);
    const { duration } = this.#playback;
    // Reading the whole track of a remote file with no index would download the whole file.
    const mayReadAll = this.#isIndexed || !!this.#playback.video.context.source.blob;
    const wantsAll = mayReadAll && wholeTracks.has(this.#track.element.track) && isFinite(duration);
    const all = Array.from({ length: wantsAll ? Math.ceil(duration / RANGE_SECONDS) : 0 }, (_, range) => range);
    const earlier = Array.from({ length: Math.min(present, this.#rangesBack) }, (_, index) => present - 1 - index);
    return [present, present + 1, ...earlier, ...all].find(isUnread);
  }

  async #follow(): Promise<void> {
    if (this.#isReading || performance.now() - (this.#failedAt ?? -Infinity) < RETRY_MS) return;
    this.#isReading = true;
    try {
      while (this.#wantedRange !== undefined) await this.#read(this.#wantedRange);
    } catch (error) {
      const message = `The track "${this.#track.description.label}" could not be read from the file. ${messageOf(error)}`;
      if (this.#failedAt === undefined) this.#playback.video.context.report.warn('captions', message);
      this.#failedAt = performance.now();
    } finally {
      this.#isReading = false;
    }
  }

  async #readBetween(from: number, to: number): Promise<void> {
    const shift = this.#shift;
    const track = this.#track;
    const [samples, blocks] = await Promise.all([
      this.#reader.read(from - shift, to - shift),
      blocksOf(track, this.#reader),
    ]);
    if (blocks.source) layerSources.set(track.element, blocks.source);
    const shifted = samples.map((sample) => ({ ...sample, start: sample.start + shift, end: sample.end + shift }));
    const { cues, isDamaged } = await blocks.add(shifted, from, to);
    for (const cue of cues) track.add(cue);
    if (blocks.source) track.element.dispatchEvent(new Event(LAYER_SOURCE_CHANGED, { bubbles: true }));
    if (isDamaged || samples.some((sample) => sample.isDamaged)) this.#warnOfDamage();
  }

  async #read(range: number): Promise<void> {
    const { element, context } = this.#playback.video;
    const resource = await context.file.resource();
    const isOvertaken = (): boolean => range !== this.#wantedRange;
    if (!this.#isIndexed && range < this.#presentRange) {
      await yieldToPlayback(element, resource, context.signal, isOvertaken);
      if (isOvertaken()) return;
    }
    const time = this.#time;
    const from = range * RANGE_SECONDS;
    const isPresent = time >= from && time < from + RANGE_SECONDS;
    if (isPresent) await this.#readBetween(time, time + FIRST_SECONDS);
    await this.#readBetween(from, from + RANGE_SECONDS);
    this.#readRanges.add(range);
    this.#isIndexed = (await this.#reader.isIndexed?.()) ?? true;
    if (this.#isIndexed) return;
    this.#rangesBack = resource.blob || (resource.size ?? Infinity) <= MOST_REMOTE_BYTES ? Infinity : RANGES_BACK;
    if (isPresent) this.#warnOfSkip(range - this.#rangesBack - 1);
  }

  #warnOfDamage(): void {
    if (this.#hasWarnedOfDamage) return;
    this.#hasWarnedOfDamage = true;
    const message = `The track "${this.#track.description.label}" has a damaged or oversized subtitle, which is left out.`;
    this.#playback.video.context.report.warn('captions', message);
  }

  #warnOfSkip(range: number): void {
    if (range < 0 || this.#readRanges.has(range) || this.#hasWarnedOfSkip) return;
    this.#hasWarnedOfSkip = true;
    const message = `The track "${this.#track.description.label}" has no index, so a long cue may be missing after a seek.`;
    this.#playback.video.context.report.warn('captions', message);
  }
}
