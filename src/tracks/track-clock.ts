import { isDrawn } from './track-modes.js';

/** Covers the rounding between a seek to a cue's start and the time that comes back. */
export const ROUNDING_SECONDS = 0.0005;

/** So many cues on either side of the position are looked at each time, as no event tells that the page has changed one. */
const NEIGHBOURS = 24;

export interface Moment {
  /** Absent while there is no media, when no cue is active. */
  readonly time?: number;
  /** Where playback was at the moment before, unless there was a seek since. */
  readonly playedFrom?: number;
  /** By how much subtitles run behind the media. Chapters, metadata and descriptions do not. */
  readonly delay?: number;
}

/** In the media's time. */
export interface Progress {
  /** When the next cue begins or ends. */
  readonly nextChange: number;
  /** The ends of the cues nearby that have `pauseOnExit`. */
  readonly pauses: readonly number[];
}

/** Gives a track its `activeCues` and its events. Its owner is a hidden element, which has no clock to do that by. */
export class TrackClock {
  readonly track: TextTrack;
  readonly #listeners: readonly EventTarget[];
  #time = -Infinity;
  #active: VTTCue[] = [];
  /** There may be cues that began long ago and are missing from `#active`. */
  #isStale = true;

  /** `element` gets `cuechange` too. */
  constructor(track: TextTrack, cuesChanged: () => void, element?: HTMLTrackElement) {
    this.track = track;
    this.#listeners = element ? [track, element] : [track];
    Object.defineProperty(track, 'activeCues', { get: () => this.#activeCueList() });
    // No event tells of these.
    for (const method of ['addCue', 'removeCue'] as const) {
      const change = track[method].bind(track);
      track[method] = (cue): void => {
        change(cue);
        this.#isStale ||= cue.startTime <= this.#time && cue.endTime > this.#time;
        cuesChanged();
      };
    }
  }

  get active(): readonly VTTCue[] {
    return this.#active;
  }

  /** Moves to a moment, and fires the events of the cues. */
  advance(moment: Moment): Progress {
    const delay = isDrawn(this.track) ? (moment.delay ?? 0) : 0;
    const time = (moment.time ?? -Infinity) - delay;
    const playedFrom = (moment.playedFrom ?? Infinity) - delay;
    const before = this.#active;
    const cues = this.#cuesNear(time + ROUNDING_SECONDS);
    this.#time = time + ROUNDING_SECONDS;
    this.#isStale = this.track.mode === 'disabled';
    const now = cues.filter((cue) => this.#isDue(cue));
    this.#active = now;
    const left = before.filter((cue) => !now.includes(cue));
    const entered = now.filter((cue) => !before.includes(cue));
    // Metadata often has no length, so that playback passes it between two moments.
    const wasPassed = (cue: VTTCue): boolean =>
      cue.startTime >= playedFrom && cue.startTime < time && !this.#isDue(cue) && !left.includes(cue);
    const passed = cues.filter(wasPassed);

    for (const cue of left) cue.dispatchEvent(new Event('exit'));
    for (const cue of passed) {
      cue.dispatchEvent(new Event('enter'));
      cue.dispatchEvent(new Event('exit'));
    }
    for (const cue of entered) cue.dispatchEvent(new Event('enter'));
    if (left.length || passed.length || entered.length) {
      for (const target of this.#listeners) target.dispatchEvent(new Event('cuechange'));
    }

    const nextStart = cues.find(({ startTime }) => startTime > this.#time)?.startTime ?? Infinity;
    return {
      nextChange: Math.min(nextStart, ...now.map(({ endTime }) => endTime)) + delay,
      pauses: cues.filter(({ pauseOnExit }) => pauseOnExit).map(({ endTime }) => endTime + delay),
    };
  }

  /** In order, the cues that may matter on the way to a time: those that were active, those between, and their neighbours. */
  #cuesNear(time: number): VTTCue[] {
    const cues = (this.track.cues ?? []) as ArrayLike<VTTCue>;
    const goesOn = !this.#isStale && time >= this.#time;
    const [from, to] = [countBegun(cues, goesOn ? this.#time : Math.min(time, this.#time)), countBegun(cues, time)];
    const first = Math.max(0, from - NEIGHBOURS);
    // Only a look at each tells which of the earlier ones last until now.
    const earlier = goesOn ? this.#active.filter((cue) => cue.track === this.track) : [];
    for (let index = 0; !goesOn && index < first; index++) if (cues[index]!.endTime > time) earlier.push(cues[index]!);
    const near = new Set<VTTCue>();
    for (let index = first; index < Math.min(cues.length, to + NEIGHBOURS); index++) near.add(cues[index]!);
    return cues.length ? [...earlier.filter((cue) => !near.has(cue)), ...near] : [];
  }

  #isDue({ startTime, endTime }: VTTCue): boolean {
    return startTime <= this.#time && this.#time < endTime;
  }

  /** A script cannot make a `TextTrackCueList`, so this is an array with its method. */
  #activeCueList(): TextTrackCueList | null {
    if (this.track.mode === 'disabled') return null;
    const active = this.#cuesNear(this.#time).filter((cue) => this.#isDue(cue));
    const getCueById = (id: string): VTTCue | null => active.find((cue) => id !== '' && cue.id === id) ?? null;
    return Object.assign(active, { getCueById });
  }
}

/** How many of the cues begin by a time. A track keeps them in that order. */
function countBegun(cues: ArrayLike<VTTCue>, time: number): number {
  let [low, high] = [0, cues.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (cues[middle]!.startTime <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}
