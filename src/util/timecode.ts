// SMPTE timecode. Drop-frame timecode, at 29.97 and 59.94 frames a second, skips the first two or four labels of each
// minute but every tenth, so that it keeps up with the clock.

const NTSC = 1000 / 1001;
const RATE_TOLERANCE = 0.001;
const TIMECODE = /^(\d+)[:;]([0-5]\d)[:;]([0-5]\d)[:;.](\d{2,3})$/;
const MINUTES_IN_DAY = 24 * 60;

export interface Counting {
  /** Frame labels per second: the frame rate, rounded. */
  readonly base: number;
  /** Labels that are skipped at the start of a minute. */
  readonly dropped: number;
}

export const isTimecode = (text: string): boolean => TIMECODE.test(text.trim());

export const countingOf = (base: number, isDropFrame: boolean): Counting => ({
  base,
  dropped: isDropFrame && base % 30 === 0 ? base / 15 : 0,
});

/** Timecode exists only at whole and NTSC rates. 29.97 and 59.94 are drop-frame, unless `start` says otherwise. */
function countingAt(rate: number, start?: string): Counting | undefined {
  const base = Math.round(rate);
  if (base < 1) return undefined;
  if (Math.abs(rate - base) < RATE_TOLERANCE) return countingOf(base, false);
  if (Math.abs(rate - base * NTSC) > RATE_TOLERANCE) return undefined;
  return countingOf(base, start ? start.includes(';') || start.includes('.') : base <= 60);
}

const framesIn = (minutes: number, { base, dropped }: Counting): number =>
  minutes * 60 * base - dropped * (minutes - Math.floor(minutes / 10));

/** The timecode of the frame `count` frames after `00:00:00:00`. Wraps at 24 hours. */
export function labelOf(count: number, counting: Counting): string {
  const { base, dropped } = counting;
  const day = framesIn(MINUTES_IN_DAY, counting);
  const number = ((count % day) + day) % day;
  const inShortMinute = base * 60 - dropped;
  const inTenMinutes = inShortMinute * 10 + dropped;
  const shortMinutes =
    9 * Math.floor(number / inTenMinutes) +
    Math.max(0, Math.floor(((number % inTenMinutes) - dropped) / inShortMinute));
  const label = number + dropped * shortMinutes;
  const seconds = Math.floor(label / base);
  const [hh, mm, ss, ff] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60, label % base].map(
    (part) => `${part}`.padStart(2, '0'),
  );
  return `${hh}:${mm}:${ss}${dropped ? ';' : ':'}${ff}`;
}

function countOf(timecode: string, counting: Counting): number | undefined {
  const [hours = 0, minutes = 0, seconds = 0, frames] = TIMECODE.exec(timecode.trim())?.slice(1).map(Number) ?? [];
  if (frames === undefined || frames >= counting.base) return undefined;
  const isDropped = seconds === 0 && frames < counting.dropped && minutes % 10 !== 0;
  return isDropped ? undefined : framesIn(hours * 60 + minutes, counting) + seconds * counting.base + frames;
}

/** `start` is the timecode of frame 0. */
export function toTimecode(number: number, rate: number, start?: string): string | null {
  const counting = countingAt(rate, start);
  return counting ? labelOf(number + (countOf(start ?? '', counting) ?? 0), counting) : null;
}

/** The frame number, or undefined if no frame has that timecode. Accepts `:` or `;` before the frames. */
export function fromTimecode(timecode: string, rate: number, start?: string): number | undefined {
  const counting = countingAt(rate, start);
  const count = counting && countOf(timecode, counting);
  if (!counting || count === undefined) return undefined;
  const number = count - (countOf(start ?? '', counting) ?? 0);
  return number < 0 ? number + framesIn(MINUTES_IN_DAY, counting) : number;
}
