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
