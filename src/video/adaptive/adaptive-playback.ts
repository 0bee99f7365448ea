import type { ChoiceKind, Choices, Playback } from '../../player/backend.js';
import type { Frames } from '../../player/frames.js';
import { rangeUpTo, toTimeRanges } from '../../util/time-ranges.js';
import type { LiveEngine } from '../../live/live-engine.js';
import { MediaSourcePlayback } from '../media-source-playback.js';

const AUTO = 'auto';
/** Shaka gives a live stream this duration in place of an endless one. */
const ENDLESS_SECONDS = 2 ** 32;
/** The last segment ends a little either side of what the manifest states, which is no reason to change the length. */
const LENGTH_SLACK_SECONDS = 0.25;
/** A stream whose first segment is later than this has lost its beginning, as a broadcast that has ended has. */
const LATE_START_SECONDS = 0.5;

export interface Rendition {
  readonly height?: number | null;
  readonly bitrate: number;
}

export interface LiveWindow {
  readonly start: number;
  readonly end: number;
}

/** The height, with the bit rate where the height is unknown or does not tell the rendition from another. */
function labelOf({ height, bitrate }: Rendition, all: readonly Rendition[]): string {
  const rate = `${Math.round(bitrate / 1000)} kbit/s`;
  if (!height) return rate;
  const sharesHeight = all.filter((other) => other.height === height).length > 1;
  return sharesHeight ? `${height}p, ${rate}` : `${height}p`;
}

/** A `<video>` that a streaming engine feeds. */
export class AdaptivePlayback extends MediaSourcePlayback {
  override choices: Playback['choices'] = {};
  /** The part of a live stream that can be played without a stall, while the engine knows it. */
  liveWindow?: () => LiveWindow | undefined;
  live?: LiveEngine;
  #header?: BlobPart;
  #segment?: BlobPart;

  protected override measure(changed?: 'duration' | 'size'): void {
    const stated = this.duration;
    super.measure();
    if (this.duration >= ENDLESS_SECONDS) this.duration = Infinity;
    if (Math.abs(this.duration - stated) < LENGTH_SLACK_SECONDS) this.duration = stated;
    if (changed === 'duration' && this.duration === stated) return;
    this.live?.updateWatch();
    if (changed) this.context.report.changed(changed);
  }

  get keepsPatience(): boolean {
    return !!this.live?.isOnAir;
  }

  override get currentTime(): number {
    const { ended, currentTime } = this.picture;
    return ended && isFinite(this.duration) ? this.duration : Math.min(currentTime, this.duration);
  }

  override get seekable(): TimeRanges {
    const { duration } = this;
    const window = this.liveWindow?.();
    if (!isFinite(duration)) return window ? toTimeRanges([window]) : super.seekable;
    return window && window.start > LATE_START_SECONDS
      ? toTimeRanges([{ ...window, end: duration }])
      : rangeUpTo(duration);
  }

  override play(): void | Promise<void> {
    this.live?.play();
    return super.play();
  }

  override pause(): void {
    this.live?.pause();
    super.pause();
  }

  override seek(time: number): Promise<void> {
    const landing = super.seek(time);
    return this.live?.isOnAir ? this.live.follow(landing) : landing;
  }

  hangUp(): void {
    this.live?.hangUp();
  }

  /** An engine keeps the position inside the moving window, which must not wake a stream that has been stopped. */
  protected override isOutsideSeek(): boolean {
    return !this.live?.isHungUp && super.isOutsideSeek();
  }

  /** Keeps a first segment of the video and its header, to learn the frame rate from. Either may arrive first. */
  keepSegment(bytes: ArrayBuffer | Uint8Array, isHeader: boolean): void {
    if (!isHeader) this.#segment ??= bytes as BlobPart;
    else if (!this.#header || !this.#segment) this.#header = bytes as BlobPart;
  }

  /** `failure` rejects if the engine gives up. */
  async open(failure: Promise<never>): Promise<this> {
    await Promise.race([this.ready(), failure]);
    failure.catch(this.context.report.failed);
    if (this.width) this.offerFrames(() => this.#openFrames());
    return this;
  }

  /** `pick` gets the index of a rendition, or nothing to leave the choice to the engine. `picked` is likewise. */
  offerQualities(renditions: readonly Rendition[], pick: (index: number | undefined) => void, picked?: number): void {
    if (renditions.length < 2) return this.#withdraw('quality');
    const bestFirst = [...renditions.entries()].sort(([, a], [, b]) => b.bitrate - a.bitrate);
    const options = bestFirst.map(([index, rendition]) => ({ id: `${index}`, label: labelOf(rendition, renditions) }));
    this.#offer('quality', [{ id: AUTO, label: 'Auto' }, ...options], `${picked ?? AUTO}`, (id) =>
      pick(id === AUTO ? undefined : Number(id)),
    );
  }

  offerAudio(labels: readonly string[], current: number, pick: (index: number) => void): void {
    if (labels.length < 2) return;
    const { history } = this.context;
    const options = labels.map((label, index) => ({ id: `${index}`, label }));
    // A stream that is opened again after a broken connection keeps its language. The engine may be in mid-switch now.
    const former = this.choices?.audio ? undefined : history.audioChoice?.track;
    if (former !== undefined && former !== current) queueMicrotask(() => this.choices?.audio?.select(`${former}`));
    this.#offer('audio', options, `${Math.max(0, current)}`, (id) => {
      const track = Number(id);
      if (track !== history.audioChoice?.track) history.audioChoice = { track };
      pick(track);
    });
  }

  async #openFrames(): Promise<Frames> {
    const { segmentStepper } = await import('./segment-stepper.js');
    return segmentStepper(this, new Blob([this.#header ?? '', this.#segment ?? '']));
  }

  #withdraw(kind: ChoiceKind): void {
    if (!this.choices?.[kind]) return;
    this.choices = { ...this.choices, [kind]: undefined };
    this.context.report.changed('choices');
  }

  #offer(kind: ChoiceKind, options: Choices['options'], selected: string, pick: (id: string) => void): void {
    const { report, signal } = this.context;
    const choices = {
      options,
      selected,
      select(id: string): void {
        if (signal.aborted || !options.some((option) => option.id === id)) return;
        choices.selected = id;
        pick(id);
        report.changed('choices');
      },
    };
    this.choices = { ...this.choices, [kind]: choices };
    report.changed('choices');
  }
}
