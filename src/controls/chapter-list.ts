import { htmlOf } from '../tracks/cue-html.js';
import type { Controllable } from './controllable.js';

/** A seek to a chapter's start may land this much short of it. */
const ROUNDING_SECONDS = 0.001;

export interface Chapter {
  readonly start: number;
  readonly end: number;
  readonly title: string;
}

/** From the first track of chapters that has any, in order. */
export function chaptersOf(media?: Controllable): Chapter[] {
  if (!media?.can('chapters')) return [];
  const track = [...media.textTracks].find(({ kind, cues }) => kind === 'chapters' && cues?.length);
  return ([...(track?.cues ?? [])] as VTTCue[]).map((cue) => ({
    start: cue.startTime,
    end: cue.endTime,
    // A getter, as there may be thousands of chapters and few titles are read.
    get title() {
      return htmlOf(cue).textContent;
    },
  }));
}

/** The innermost chapter at `time`. A chapter includes its end time. */
export function chapterAt(chapters: readonly Chapter[], time: number): Chapter | undefined {
  return chapters.findLast(({ start, end }) => start <= time + ROUNDING_SECONDS && time <= end);
}
