/** Matroska rounds each time to a millisecond, the first frame's too. */
const TOLERANCE_SECONDS = 0.0011;
const NTSC = 1000 / 1001;

/** The distance in seconds between a frame and where a constant rate would put frame `number`. */
const offGrid = (elapsed: number, number: number, rate: number): number => Math.abs(elapsed - number / rate);

export const isOnGrid = (elapsed: number, number: number, rate: number): boolean =>
  offGrid(elapsed, number, rate) <= TOLERANCE_SECONDS;

/** The frame rate of consecutive frames, if it is constant. Prefers an integer or NTSC rate that fits. */
export function steadyRateOf(times: readonly number[]): number | undefined {
  const [first = 0] = times;
  const measured = (times.length - 1) / ((times.at(-1) ?? 0) - first);
  if (!(measured > 0 && measured < Infinity)) return undefined;
  const worstOf = (rate: number): number =>
    Math.max(...times.map((time, number) => offGrid(time - first, number, rate)));
  const usual = [Math.round(measured), Math.round(measured / NTSC) * NTSC].filter((rate) => rate > 0);
  usual.sort((a, b) => worstOf(a) - worstOf(b));
  return [...usual, Number(measured.toPrecision(9))].find((rate) => worstOf(rate) <= TOLERANCE_SECONDS);
}
