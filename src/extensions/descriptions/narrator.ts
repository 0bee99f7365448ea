import type { ExtensionContext, MediaCtrl, Point } from '../../core.js';
import type { Clock } from '../../util/clock.js';
import { Voice } from './voice.js';

/** Positions are rounded by less than this. */
const TOLERANCE_MS = 1;

/** Speaks each cue when playback enters it, and holds playback at its end until the speech is done. Times are in ms. */
export class Narrator {
  readonly #player: MediaCtrl;
  readonly #context: ExtensionContext;
  readonly #voice: Voice;
  #cues: readonly VTTCue[] = [];
  /** The cues spoken or queued since the last seek. */
  readonly #begun = new Set<VTTCue>();
  /** The first entry is being spoken. A cue is overdue once playback has reached its end. */
  #queue: { readonly cue: VTTCue; isOverdue?: boolean }[] = [];
  #saying?: AbortController;
  #hold?: { release?(): void };
  #unduck?: () => void;
  #isInBreak = false;

  constructor(player: MediaCtrl, context: ExtensionContext, clock: Clock) {
    this.#player = player;
    this.#context = context;
    this.#voice = new Voice(player, context, clock);
    const noteBreak = ({ type }: Event): void => {
      this.#isInBreak = type === 'media-breakstart';
      this.follow();
    };
    for (const type of ['media-breakstart', 'media-breakend'])
      player.addEventListener(type, noteBreak, { signal: context.signal });
  }

  /** To be called when the track or its cues may have changed. */
  read(track?: TextTrack): void {
    const cues = [...(track?.cues ?? [])] as VTTCue[];
    if (cues.length !== this.#cues.length || cues.some((cue, index) => cue !== this.#cues[index])) {
      this.#cues = cues;
      if (this.#queue.some(({ cue }) => !cues.includes(cue))) this.#silence();
      this.#context.update();
    }
    this.follow();
  }

  points(): Point[] {
    const stops = this.#stops();
    return this.#cues.flatMap((cue) => [
      { time: cue.startTime * 1000, reached: () => this.#begin(cue) },
      { time: endOf(cue, stops), exact: true, reached: () => this.#waitFor(cue) },
    ]);
  }

  /** Stops speaking unless playing. If playback starts inside a cue, speaks that cue from its start. */
  follow(): void {
    const player = this.#player;
    if (!this.#isWanted) return this.#silence();
    if (player.seeking) return;
    const time = player.currentTime * 1000;
    const stops = this.#stops();
    for (const cue of this.#cues) {
      const start = cue.startTime * 1000;
      if (start > time + TOLERANCE_MS) break;
      const hasEnded = endOf(cue, stops) < time + TOLERANCE_MS;
      if (this.#begun.has(cue) || (hasEnded && start < time - TOLERANCE_MS)) continue;
      this.#begin(cue);
      if (hasEnded) this.#waitFor(cue);
    }
  }

  /** After a seek, every cue may be said again. */
  reset(): void {
    this.#begun.clear();
    this.#silence();
  }

  /** Keeps the hold, which the following stop ends: releasing it at the media's end would run the stop sequence. */
  unload(): void {
    this.#begun.clear();
    this.#unduck?.();
  }

  get #isWanted(): boolean {
    const player = this.#player;
    const isShuttling = player.shuttleSpeed !== 0 && player.shuttleSpeed !== 1;
    return player.isPlaying() && !isShuttling && !this.#isInBreak && !this.#voice.isMuted;
  }

  /** Times at which playback stops: the duration, the stop position and the limit. A cue's end is clamped to them. */
  #stops(): number[] {
    const { duration, stopPosition } = this.#player;
    return [duration * 1000, stopPosition ?? Infinity, this.#context.limit];
  }

  #begin(cue: VTTCue): void {
    if (!this.#isWanted || this.#begun.has(cue)) return;
    this.#begun.add(cue);
    this.#queue.push({ cue });
    if (!this.#saying) void this.#sayQueue();
  }

  #waitFor(cue: VTTCue): void {
    const entry = this.#queue.find((each) => each.cue === cue);
    if (entry) entry.isOverdue = true;
    this.#updateHold();
  }

  async #sayQueue(): Promise<void> {
    this.#saying = new AbortController();
    const { signal } = this.#saying;
    this.#unduck = this.#context.duck();
    while (this.#queue[0]) {
      await this.#voice.say(this.#queue[0].cue, signal);
      if (signal.aborted) return;
      this.#queue.shift();
      // At the end of the media, this may run the stop sequence.
      this.#updateHold();
      if (signal.aborted) return;
    }
    this.#silence();
  }

  #silence(): void {
    // A cue that is interrupted before its end is spoken again if playback resumes inside it.
    for (const { cue, isOverdue } of this.#queue) if (!isOverdue) this.#begun.delete(cue);
    this.#queue = [];
    this.#saying?.abort();
    this.#saying = undefined;
    this.#unduck?.();
    this.#updateHold();
  }

  /** Both `hold()` and its release run the hooks, so the field is set first. */
  #updateHold(): void {
    const before = this.#hold;
    const isDue = this.#queue.some(({ isOverdue }) => isOverdue);
    if (isDue === !!before) return;
    const hold: { release?(): void } | undefined = isDue ? {} : undefined;
    this.#hold = hold;
    if (!hold) return before?.release?.();
    hold.release = this.#context.hold();
    if (this.#hold !== hold) hold.release();
  }
}

function endOf({ startTime, endTime }: VTTCue, stops: readonly number[]): number {
  const start = startTime * 1000;
  return Math.min(Math.max(start, endTime * 1000), ...stops.filter((stop) => stop > start));
}
