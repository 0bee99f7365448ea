/** An element's CSS states. Undefined in Safari before 17.4 and Chromium before 125. */
export function customStatesOf(internals: ElementInternals): CustomStateSet | undefined {
  return CSS.supports('selector(:state(any))') ? internals.states : undefined;
}

export function setState(states: CustomStateSet | undefined, name: string, holds: boolean): void {
  if (holds) states?.add(name);
  else states?.delete(name);
}
