const CUE_FIELDS = [
  'id',
  'text',
  'vertical',
  'snapToLines',
  'line',
  'lineAlign',
  'position',
  'positionAlign',
  'size',
  'align',
] as const;

/** A cue belongs to one track, so another needs a copy. */
export function copyOfCue(cue: VTTCue): VTTCue {
  const copy = new VTTCue(cue.startTime, cue.endTime, cue.text);
  followCue(copy, cue);
  return copy;
}

/** The copy shows `delay` seconds later. */
export function followCue(copy: VTTCue, cue: VTTCue, delay = 0): void {
  // Each change makes the browser lay the cue out again.
  const changed = CUE_FIELDS.filter((field) => copy[field] !== cue[field]);
  for (const field of changed) Reflect.set(copy, field, cue[field]);
  for (const field of ['startTime', 'endTime'] as const) {
    // WebKit's `addCue()` ignores a cue with a negative time.
    const time = Math.max(0, cue[field] + delay);
    if (copy[field] !== time) copy[field] = time;
  }
}
