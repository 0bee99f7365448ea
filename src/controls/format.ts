const split = (seconds: number): [number, number, number] => {
  const whole = Math.floor(seconds + 0.0005) || 0;
  return [Math.floor(whole / 3600), Math.floor(whole / 60) % 60, whole % 60];
};

/** As `1:05`, or as `0:01:05` if `length` runs to hours, so that the text keeps its width. */
export function clockTime(seconds: number, length = seconds): string {
  const [hours, ...rest] = split(seconds);
  const text = rest.map((part) => `${part}`.padStart(2, '0')).join(':');
  return hours || length >= 3600 ? `${hours}:${text}` : text.replace(/^0/, '');
}

// Making a formatter takes far longer than using one.
const formatters: Record<string, Intl.NumberFormat> = {};

/** A number in the page's language, with a unit if one is named. */
export function formatNumber(value: number, language: string, unit?: string): string {
  const make = (locale?: string): Intl.NumberFormat =>
    new Intl.NumberFormat(
      locale,
      unit ? { style: 'unit', unit, unitDisplay: unit === 'percent' ? 'short' : 'long' } : {},
    );
  const key = `${language} ${unit}`;
  try {
    formatters[key] ??= make(language || undefined);
  } catch {
    // The `lang` attribute is not a language tag.
    formatters[key] = make();
  }
  return formatters[key].format(value);
}

/** As `1 minute 5 seconds`. */
export function spokenTime(seconds: number, language: string): string {
  const units = ['hour', 'minute', 'second'];
  const said = split(seconds).map((count, index) => count && formatNumber(count, language, units[index]));
  return said.filter(Boolean).join(' ') || formatNumber(0, language, 'second');
}

/** The nearest `lang`, also from beyond shadow roots. */
export function languageOf(element?: Element): string {
  if (!element) return '';
  return element.closest('[lang]')?.getAttribute('lang') ?? languageOf((element.getRootNode() as ShadowRoot).host);
}
