/** A seek to a whole second may come back a hair short of it. `NaN`, which an empty player has, counts as 0. */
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

export const isEnglish = (tag: string): boolean => ['', 'en'].includes(tag.toLowerCase().split('-')[0] ?? '');

// Making a formatter takes far longer than using one.
const formatters: Record<string, Intl.NumberFormat> = {};

function makeFormatter(language: string, unit?: string): Intl.NumberFormat {
  const unitDisplay = unit === 'percent' ? 'short' : 'long';
  // The clock and the labels have Latin digits.
  const options: Intl.NumberFormatOptions = {
    numberingSystem: 'latn',
    ...(unit && { style: 'unit', unit, unitDisplay }),
  };
  try {
    return new Intl.NumberFormat(language || undefined, options);
  } catch {
    // The `lang` attribute is not a language tag.
    return new Intl.NumberFormat(undefined, options);
  }
}

function inEnglish(count: number, unit: string): string {
  if (unit === 'percent') return `${Math.round(count)}%`;
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

/** A number in the page's language, with a unit if one is named. */
export function formatNumber(value: number, language: string, unit?: string): string {
  // A page's first formatter takes 30 ms to make, which would hold up the first frame and the first click.
  if (unit && isEnglish(language)) return inEnglish(value, unit);
  const key = `${language} ${unit}`;
  formatters[key] ??= makeFormatter(language, unit);
  return formatters[key].format(value);
}

/** As `1.5×`. */
export const formatRate = (rate: number, language: string): string => `${formatNumber(rate, language)}×`;
