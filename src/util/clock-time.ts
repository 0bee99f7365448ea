/** Floors with 0.5 ms of tolerance, as a seek may land just short of a whole second. `NaN` (no media) gives 0. */
export const wholeSeconds = (seconds: number): number => Math.floor(seconds + 0.0005) || 0;

export function split(seconds: number): { hour: number; minute: number; second: number } {
  const whole = wholeSeconds(seconds);
  return { hour: Math.floor(whole / 3600), minute: Math.floor(whole / 60) % 60, second: whole % 60 };
}

const twoDigits = (count: number): string => `${count}`.padStart(2, '0');

/** As `1:05`, or as `0:01:05` if `length` runs to hours, so that the text keeps its width. */
export function clockTime(seconds: number, length = seconds): string {
  const { hour, minute, second } = split(seconds);
  const hasHours = hour > 0 || length >= 3600;
  return hasHours ? `${hour}:${twoDigits(minute)}:${twoDigits(second)}` : `${minute}:${twoDigits(second)}`;
}
