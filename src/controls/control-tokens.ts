export interface ControlTokens {
  readonly step: boolean;
  readonly volume: boolean;
  readonly overlay: boolean;
}

/** Reads a `controls` attribute. Naming neither group means both; `null` and `none` mean no bar. */
export function parseControlTokens(value: string | null): ControlTokens {
  const tokens = (value ?? 'none').toLowerCase().split(/\s+/);
  const overlay = tokens.includes('overlay');
  if (tokens.includes('none')) return { step: false, volume: false, overlay };
  const step = tokens.includes('step');
  const volume = tokens.includes('volume');
  return step || volume ? { step, volume, overlay } : { step: true, volume: true, overlay };
}

/** The attribute for a value of the `controls` property. */
export function toControlsAttribute(value: unknown): string | null {
  if (typeof value === 'string') return value;
  return value ? '' : null;
}
