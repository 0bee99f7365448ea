import { isDrawn } from './track-modes.js';

/** After a seek to a cue's start, `currentTime` may be this much before it. */
export const ROUNDING_SECONDS = 0.0005;

/** This many cues on either side of the position are checked at each update, as no event reports a changed cue. */
const NEIGHBOURS = 24;

export interface Moment {
  /** Absent while there is no media, when no cue is active. */
  readonly time?: number;
  /** The time of the previous update, unless there was a seek since. */
  readonly playedFrom?: number;
  /** The caption delay in seconds. It does not apply to chapters, metadata or descriptions. */
  readonly delay?: number;
}

/** In the media's time. */
export interface Progress {
  /** When the next cue begins or ends. */
  readonly nextChange: number;
  /** The ends of the cues nearby that have `pauseOnExit`. */
  readonly pauses: readonly number[];
}

/** Implements `activeCues` and the cue events for a track, as its hidden media element never plays. */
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
    // Wrap these methods, as no event reports added or removed cues.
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

  /** Updates the active cues, and fires `exit`, `enter` and `cuechange`. */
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
    // Metadata cues often have no duration, so playback passes them between two updates.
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

  /** The cues to check, in order: those that were active, those between the last time and `time`, and their neighbours. */
  #cuesNear(time: number): VTTCue[] {
    const cues = (this.track.cues ?? []) as ArrayLike<VTTCue>;
    const goesOn = !this.#isStale && time >= this.#time;
    const [from, to] = [countBegun(cues, goesOn ? this.#time : Math.min(time, this.#time)), countBegun(cues, time)];
    const first = Math.max(0, from - NEIGHBOURS);
    // After a jump back or a change, every earlier cue has to be checked for whether it is still active.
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

/** The number of cues that start at or before `time`. A track keeps its cues sorted by start. */
function countBegun(cues: ArrayLike<VTTCue>, time: number): number {
  let [low, high] = [0, cues.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (cues[middle]!.startTime <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}
