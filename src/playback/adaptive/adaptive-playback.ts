import type { Choices, Playback } from '../../player/backend.js';
import { rangeUpTo } from '../../player/time-ranges.js';
import { MediaSourcePlayback } from '../media-source-playback.js';

export const AUTO = 'auto';
/** The last segment ends a little either side of what the manifest states, which is no reason to change the length. */
const LENGTH_SLACK_SECONDS = 0.25;

export interface Rendition {
  readonly height?: number | null;
  readonly bitrate: number;
}

/** A `<video>` that a streaming engine feeds. */
export class AdaptivePlayback extends MediaSourcePlayback {
  choices: Playback['choices'] = {};
  /** The part of a live stream that can be played without a stall, while the engine knows it. */
  liveWindow?: () => { start: number; end: number } | undefined;
  #header?: BlobPart;
  #segment?: BlobPart;

  protected override measure(changed?: 'duration' | 'size'): void {
    const stated = this.duration;
    super.measure();
    // Shaka gives a live stream a very long duration in place of an endless one.
    if (this.duration >= 2 ** 32) this.duration = Infinity;
    if (Math.abs(this.duration - stated) < LENGTH_SLACK_SECONDS) this.duration = stated;
    if (changed === 'size' || (changed && this.duration !== stated)) this.context.report.changed(changed);
  }

  override get currentTime(): number {
    const { ended, currentTime } = this.picture;
    return ended && isFinite(this.duration) ? this.duration : Math.min(currentTime, this.duration);
  }

  override get seekable(): TimeRanges {
    if (isFinite(this.duration)) return rangeUpTo(this.duration);
    const window = this.liveWindow?.();
    return window ? { length: 1, start: () => window.start, end: () => window.end } : super.seekable;
  }

  /** Keeps a first segment of the picture and its header, to learn the frame rate from. Either may arrive first. */
  keepSegment(bytes: ArrayBuffer | Uint8Array, isHeader: boolean): void {
    if (!isHeader) this.#segment ??= bytes as BlobPart;
    else if (!this.#header || !this.#segment) this.#header = bytes as BlobPart;
  }

  /** `failure` rejects if the engine gives up. */
  async open(failure: Promise<never>): Promise<this> {
    await Promise.race([this.ready(), failure]);
    failure.catch(this.context.report.failed);
    let stepper: Promise<Pick<Required<Playback>, 'step'>> | undefined;
    if (this.width) {
      this.step = async (frames, signal): Promise<boolean> => {
        const { segmentStepper } = await import('./segment-stepper.js');
        stepper ??= segmentStepper(this, new Blob([this.#header ?? '', this.#segment ?? '']));
        return (await stepper).step(frames, signal);
      };
    }
    return this;
  }

  /** `pick` gets the index of a rendition, or -1 to leave the choice to the engine. */
  offerQualities(renditions: readonly Rendition[], pick: (index: number) => void): void {
    const options = renditions
      .map(({ height, bitrate }, index) => {
        const rate = `${Math.round(bitrate / 1000)} kbit/s`;
        const shared = renditions.filter((other) => other.height === height).length > 1;
        return { id: `${index}`, label: height ? `${height}p${shared ? `, ${rate}` : ''}` : rate, bitrate };
      })
      .sort((a, b) => b.bitrate - a.bitrate)
      .map(({ id, label }) => ({ id, label }));
    if (options.length > 1)
      this.#offer('quality', [{ id: AUTO, label: 'Auto' }, ...options], AUTO, (id) => pick(id === AUTO ? -1 : +id));
  }

  offerAudio(labels: readonly string[], current: number, pick: (index: number) => void): void {
    const options = labels.map((label, index) => ({ id: `${index}`, label }));
    if (options.length > 1) this.#offer('audio', options, `${Math.max(0, current)}`, (id) => pick(+id));
  }

  /** Adds subtitles as the player's tracks. `pick` gets the index of the one that is wanted, or -1. */
  offerSubtitles(
    tracks: readonly { label: string; srclang: string }[],
    pick: (index: number) => void,
  ): HTMLTrackElement[] {
    const elements = tracks.map((init) => Object.assign(document.createElement('track'), init));
    let picked = -1;
    const follow = (): void => {
      const wanted = elements.findIndex(({ track }) => track.mode !== 'disabled');
      if (wanted !== picked) pick((picked = wanted));
    };
    for (const element of elements) element.addEventListener('change', follow, { signal: this.context.signal });
    this.context.stage.append(...elements);
    return elements;
  }

  #offer(kind: 'quality' | 'audio', options: Choices['options'], selected: string, pick: (id: string) => void): void {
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

/** Engines deliver a cue again with each segment that it spans, and after a seek. */
export function addCue({ track }: HTMLTrackElement, start: number, end: number, text: string): void {
  const same = (cue: TextTrackCue): boolean => Math.abs(cue.startTime - start) < 0.01 && (cue as VTTCue).text === text;
  if (![...(track.cues ?? [])].some(same)) track.addCue(new VTTCue(start, end, text));
}
