export interface ControlTokens {
  readonly step: boolean;
  readonly volume: boolean;
  readonly overlay: boolean;
}

/** Reads a `controls` attribute. Naming neither group means both; `null` and `none` mean no bar. */
export function parseControlTokens(value: string | null): ControlTokens {
  const tokens = (value ?? 'none').toLowerCase().split(/\s+/);
  const [none, step, volume, overlay] = ['none', 'step', 'volume', 'overlay'].map((token) => tokens.includes(token));
  return { step: !none && (step! || !volume), volume: !none && (volume! || !step), overlay: overlay! };
}

/** The attribute for a value of the `controls` property. */
export function toControlsAttribute(value: unknown): string | null {
  return typeof value === 'string' ? value : value ? '' : null;
}
