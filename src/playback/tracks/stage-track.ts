import type { VideoPlayback } from '../video-playback.js';

/** Cues that are alike, and begin this near to each other, are one. */
const SAME_CUE_SECONDS = 0.01;

export interface TrackDescription {
  readonly kind: 'subtitles' | 'captions' | 'forced' | 'metadata' | 'chapters';
  readonly label: string;
  readonly language?: string;
  readonly isDefault?: boolean;
}

type Owner = VideoPlayback & { liveWindow?(): { start: number } | undefined };

/** One text track of a stream or a file, on the player's stage. */
export class StageTrack {
  readonly element = document.createElement('track');
  readonly description: TrackDescription;
  readonly #playback: Owner;
  /** Kept here, since a track that is disabled does not list its cues. */
  #cues: VTTCue[] = [];

  constructor(playback: Owner, description: TrackDescription) {
    const { kind, label, language = '', isDefault = false } = description;
    this.#playback = playback;
    this.description = description;
    Object.assign(this.element, { kind, label, srclang: language, default: isDefault });
    if (kind === 'metadata') this.element.track.mode = 'hidden';
    // An engine may still report after its load has ended, when the stage is another's.
    if (!playback.context.signal.aborted) playback.context.stage.append(this.element);
  }

  get mode(): TextTrackMode {
    return this.element.track.mode;
  }

  /** Adds a cue once: engines deliver it again with each segment that it spans, and after a seek. */
  add(cue: VTTCue): void {
    const known = this.#cues.findLast((other) => isSameCue(cue, other));
    if (known) {
      known.endTime = Math.max(known.endTime, cue.endTime);
      return;
    }
    this.#dropUnreachable();
    this.#cues.push(cue);
    this.element.track.addCue(cue);
  }

  /** A live stream would otherwise collect cues without end. */
  #dropUnreachable(): void {
    const { duration, currentTime } = this.#playback;
    if (duration !== Infinity) return;
    const earliest = Math.min(this.#playback.liveWindow?.()?.start ?? 0, currentTime);
    for (const cue of this.#cues) {
      if (cue.endTime < earliest) cue.track?.removeCue(cue);
    }
    this.#cues = this.#cues.filter(({ endTime }) => endTime >= earliest);
  }
}

function isSameCue(a: VTTCue, b: VTTCue): boolean {
  const isInSamePlace = a.line === b.line && a.position === b.position && a.align === b.align;
  const isAlike = Math.abs(a.startTime - b.startTime) < SAME_CUE_SECONDS && a.text === b.text && isInSamePlace;
  // Only their ids tell apart events that have no text.
  return isAlike && (a.text !== '' || a.id === b.id);
}
