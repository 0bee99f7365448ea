// SMPTE timecode. At 29.97 and 59.94 frames a second it is drop-frame: the first two or four labels of each minute but
// every tenth are skipped, so that it keeps up with the clock.

const NTSC = 1000 / 1001;
const RATE_TOLERANCE = 0.001;
const TIMECODE = /^(\d+):([0-5]\d):([0-5]\d)[:;](\d{2,3})$/;

interface Counting {
  /** Labels in a second. */
  readonly base: number;
  /** Labels that are skipped at the start of a minute. */
  readonly dropped: number;
}

/** Timecode counts only at whole rates, and at those of NTSC. */
function countingAt(rate: number): Counting | undefined {
  const base = Math.round(rate);
  if (base < 1) return undefined;
  if (Math.abs(rate - base) < RATE_TOLERANCE) return { base, dropped: 0 };
  if (Math.abs(rate - base * NTSC) > RATE_TOLERANCE) return undefined;
  return { base, dropped: base === 30 || base === 60 ? base / 15 : 0 };
}

export function toTimecode(number: number, rate: number): string | null {
  const counting = countingAt(rate);
  if (!counting) return null;
  const { base, dropped } = counting;
  const inShortMinute = base * 60 - dropped;
  const inTenMinutes = inShortMinute * 10 + dropped;
  const shortMinutes =
    9 * Math.floor(number / inTenMinutes) +
    Math.max(0, Math.floor(((number % inTenMinutes) - dropped) / inShortMinute));
  const label = number + dropped * shortMinutes;
  const seconds = Math.floor(label / base);
  const [hh, mm, ss, ff] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60, label % base].map(
    (count) => `${count}`.padStart(2, '0'),
  );
  return `${hh}:${mm}:${ss}${dropped ? ';' : ':'}${ff}`;
}

/** The number of the frame, unless no frame has that label. Either separator may come before the frames. */
export function fromTimecode(timecode: string, rate: number): number | undefined {
  const counting = countingAt(rate);
  const [hours, minutes, seconds, frames] = TIMECODE.exec(timecode.trim())?.slice(1).map(Number) ?? [];
  if (!counting || hours === undefined || minutes === undefined || seconds === undefined || frames === undefined) {
    return undefined;
  }
  const { base, dropped } = counting;
  const isDropped = seconds === 0 && frames < dropped && minutes % 10 !== 0;
  if (frames >= base || isDropped) return undefined;
  const allMinutes = hours * 60 + minutes;
  return (allMinutes * 60 + seconds) * base + frames - dropped * (allMinutes - Math.floor(allMinutes / 10));
}
