/** As `+0.5s`, in the page's language. */
export function formatDelay(ms: number, language: string): string {
  const options: Intl.NumberFormatOptions = {
    numberingSystem: 'latn',
    style: 'unit',
    unit: 'second',
    unitDisplay: 'narrow',
    signDisplay: 'exceptZero',
  };
  try {
    return (ms / 1000).toLocaleString(language || 'en', options);
  } catch {
    // The `lang` attribute is not a language tag.
    return (ms / 1000).toLocaleString('en', options);
  }
}
