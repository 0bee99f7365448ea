import type { BackendContext } from '../player/backend.js';
import { listRanges } from '../util/time-ranges.js';
import { delayOf } from './caption-delay.js';

/** Identical cues that start this close together are duplicates. */
const SAME_CUE_SECONDS = 0.01;
/** Shaka shifts text by the video's drift from the manifest, but not at once, so a cue may be delivered again shifted. */
const MOST_SHIFT_SECONDS = 0.25;

export interface TrackDescription {
  readonly kind: 'subtitles' | 'captions' | 'forced' | 'metadata' | 'chapters';
  readonly label: string;
  readonly language?: string;
  readonly isDefault?: boolean;
}

/** The media that a track belongs to. */
export interface TrackOwner {
  readonly video: {
    readonly element: HTMLVideoElement;
    readonly context: BackendContext;
  };
  readonly duration: number;
  readonly currentTime: number;
  readonly seekable: TimeRanges;
}

/** One text track of a stream or a file, on the player's stage. */
export class StageTrack {
  readonly element = document.createElement('track');
  readonly description: TrackDescription;
  #playback: TrackOwner;
  /** By the second in which they start. Kept here, since a disabled track does not list its cues. */
  readonly #cues = new Map<number, VTTCue[]>();

  /** A track that lasts for the whole load. The next backend that asks for `name` gets it, with its mode and cues. */
  static keep(playback: TrackOwner, name: string, description: TrackDescription): StageTrack {
    const { state, signal } = playback.video.context;
    if (signal.aborted) return new StageTrack(playback, description);
    const track = (state.tracks.get(name) as StageTrack | undefined) ?? new StageTrack(playback, description);
    track.#playback = playback;
    track.element.dataset.kept = '';
    state.tracks.set(name, track);
    return track;
  }

  constructor(playback: TrackOwner, description: TrackDescription) {
    const { kind, label, language = '', isDefault = false } = description;
    this.#playback = playback;
    this.description = description;
    Object.assign(this.element, { kind, label, srclang: language, default: isDefault });
    if (kind === 'metadata') this.element.track.mode = 'hidden';
    // An engine may still report after its load has ended, when another backend has the stage.
    if (!playback.video.context.signal.aborted) playback.video.context.stage.append(this.element);
  }

  get mode(): TextTrackMode {
    return this.element.track.mode;
  }

  /** Adds a cue once: engines deliver it again with each segment that it spans, and after a seek. */
  add(cue: VTTCue): void {
    const second = Math.floor(cue.startTime);
    const near = [second - 1, second, second + 1].flatMap((each) => this.#cues.get(each) ?? []);
    const known = near.findLast((other) => this.#beginTogether(cue, other) && areAlike(cue, other));
    if (known) {
      known.endTime = Math.max(known.endTime, cue.endTime - (cue.startTime - known.startTime));
      return;
    }
    this.#dropUnreachable();
    this.#cues.set(second, [...(this.#cues.get(second) ?? []), cue]);
    this.element.track.addCue(cue);
  }

  #beginTogether(a: VTTCue, b: VTTCue): boolean {
    const isText = this.description.kind !== 'metadata';
    // A short cue may really be followed by an identical one, so allow at most half of its length.
    const shift = isText ? Math.min(MOST_SHIFT_SECONDS, lengthOf(a) / 2, lengthOf(b) / 2) : 0;
    return Math.abs(a.startTime - b.startTime) < Math.max(SAME_CUE_SECONDS, shift);
  }

  /** Drops the cues before the DVR window, or a live stream would collect them forever. */
  #dropUnreachable(): void {
    const { duration, currentTime } = this.#playback;
    if (duration !== Infinity) return;
    const delay = Math.max(0, delayOf(this.#playback.video.context.host));
    const earliest = Math.min(listRanges(this.#playback.seekable)[0]?.start ?? 0, currentTime) - delay;
    for (const [second, cues] of this.#cues) {
      if (second >= earliest) continue;
      const kept = cues.filter(({ endTime }) => endTime >= earliest);
      for (const cue of cues) if (!kept.includes(cue)) cue.track?.removeCue(cue);
      if (kept.length) this.#cues.set(second, kept);
      else this.#cues.delete(second);
    }
  }
}

const lengthOf = ({ startTime, endTime }: VTTCue): number => endTime - startTime;

function areAlike(a: VTTCue, b: VTTCue): boolean {
  const isInSamePlace = a.line === b.line && a.position === b.position && a.align === b.align;
  // Only their ids tell apart events that have no text.
  return a.text === b.text && isInSamePlace && (a.text !== '' || a.id === b.id);
}
