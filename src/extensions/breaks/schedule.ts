import type { Break } from '../../core.js';

/** Positions are rounded by less than this. */
const TOLERANCE_MS = 1;

/** Knows which breaks of one load have played, and which are due. Times are in ms. */
export class Schedule {
  readonly #list: () => readonly Break[];
  readonly #end: () => number;
  readonly #played = new Set<Break>();
  /** The breaks at the last time that playback or a seek has crossed. */
  #crossed: Break[] = [];
  /** Where the seeks that crossed those began, so that a drag counts as one seek. */
  #origin = 0;
  /** Where this load began. In a live stream, that is where a pre-roll lies. */
  #start = 0;
  /** By the time of breaks, how much of the programme they have replaced. */
  readonly #replaced = new Map<number, number>();

  constructor(list: () => readonly Break[], end: () => number) {
    this.#list = list;
    this.#end = end;
  }

  /** The break that has to play before the programme goes on. */
  get due(): Break | undefined {
    const preRolls = this.#list().filter(({ time }) => time === 0);
    return [...preRolls, ...this.#crossed].find((entry) => !this.#played.has(entry));
  }

  /** The times at which playback meets a break, other than a pre-roll. */
  get times(): number[] {
    return [...new Set(this.#list().map((entry) => this.#timeOf(entry)))].filter((time) => time > 0 && isFinite(time));
  }

  /** The break that is due, or else the first that has yet to play between two times. */
  next(from: number, to: number): Break | undefined {
    if (this.due) return this.due;
    const time = Math.min(...this.times.filter((time) => time >= from && this.#unplayedAt(time).length));
    return time <= to ? this.#unplayedAt(time)[0] : undefined;
  }

  markPlayed(entry: Break): void {
    this.#played.add(entry);
  }

  markUnplayed(entry: Break): void {
    this.#played.delete(entry);
  }

  reset(): void {
    this.#played.clear();
    this.#replaced.clear();
    this.rewind();
  }

  /** The viewer comes back to a place, and has seen the breaks behind it. */
  startAt(position: number): void {
    this.#start = position;
    this.rewind();
    this.cross(position, position);
    for (const time of this.times.filter((time) => time < position - TOLERANCE_MS))
      for (const entry of this.#unplayedAt(time)) this.markPlayed(entry);
  }

  rewind(): void {
    this.#crossed = [];
  }

  /** Playback has reached a time. */
  reach(time: number): void {
    const owed = this.#owed;
    if (!owed.length) this.#origin = time;
    this.#crossed = [...owed, ...this.#unplayedAt(time)];
  }

  /** Gives where the programme resumes. As in HLS, the offsets of the breaks at one time add up. */
  replace(entry: Break, offset: number): number {
    const time = this.#timeOf(entry);
    const total = (this.#replaced.get(time) ?? 0) + offset;
    this.#replaced.set(time, total);
    const end = this.#end();
    return Math.min((!time && end === Infinity ? this.#start : time) + total, end);
  }

  /** A seek has been made. */
  cross(from: number, to: number): void {
    this.#origin = Math.min(this.#owed.length ? this.#origin : from, to);
    const isCrossed = (time: number): boolean => time > this.#origin - TOLERANCE_MS && time < to + TOLERANCE_MS;
    this.#crossed = this.#unplayedAt(Math.max(...this.times.filter(isCrossed)));
  }

  /** Those that have been crossed, and have yet to play. */
  get #owed(): Break[] {
    return this.#crossed.filter((entry) => !this.#played.has(entry));
  }

  #timeOf({ time }: Break): number {
    return time === 'end' ? this.#end() : time;
  }

  #unplayedAt(time: number): Break[] {
    return this.#list().filter((entry) => this.#timeOf(entry) === time && !this.#played.has(entry));
  }
}
