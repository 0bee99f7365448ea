/** Covers the rounding between a seek to a cue's start and the time that comes back. */
const ROUNDING_SECONDS = 0.0005;

export interface Moment {
  /** Absent while there is no media, when no cue is active. */
  readonly time?: number;
  /** Where playback was at the moment before, unless there was a seek since. */
  readonly playedFrom?: number;
}

export interface Progress {
  /** When the next cue begins or ends. */
  readonly nextChange: number;
  /** The ends of the cues that have `pauseOnExit`. */
  readonly pauses: readonly number[];
}

/** Gives a track its `activeCues` and its events. Its owner is a hidden element, which has no clock to do that by. */
export class TrackClock {
  readonly track: TextTrack;
  readonly #listeners: readonly EventTarget[];
  #time = -Infinity;
  #active: VTTCue[] = [];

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
        cuesChanged();
      };
    }
  }

  get active(): readonly VTTCue[] {
    return this.#active;
  }

  /** Moves to a moment, and fires the events of the cues. */
  advance({ time = -Infinity, playedFrom }: Moment): Progress {
    this.#time = time + ROUNDING_SECONDS;
    const cues = this.#cues();
    const before = this.#active;
    const now = cues.filter((cue) => this.#isDue(cue));
    this.#active = now;
    const left = before.filter((cue) => !now.includes(cue));
    const entered = now.filter((cue) => !before.includes(cue));
    // Metadata often has no length, so that playback passes it between two moments.
    const wasPassed = (cue: VTTCue): boolean =>
      cue.startTime >= (playedFrom ?? Infinity) && cue.startTime < time && !this.#isDue(cue) && !left.includes(cue);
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
      nextChange: Math.min(nextStart, ...now.map(({ endTime }) => endTime)),
      pauses: cues.filter(({ pauseOnExit }) => pauseOnExit).map(({ endTime }) => endTime),
    };
  }

  #cues(): VTTCue[] {
    return [...(this.track.cues ?? [])] as VTTCue[];
  }

  #isDue({ startTime, endTime }: VTTCue): boolean {
    return startTime <= this.#time && this.#time < endTime;
  }

  /** A script cannot make a `TextTrackCueList`, so this is an array with its method. */
  #activeCueList(): TextTrackCueList | null {
    if (this.track.mode === 'disabled') return null;
    const active = this.#cues().filter((cue) => this.#isDue(cue));
    const getCueById = (id: string): VTTCue | null => active.find((cue) => id !== '' && cue.id === id) ?? null;
    return Object.assign(active, { getCueById });
  }
}
