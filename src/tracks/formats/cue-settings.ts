const NUMBER = String.raw`\d+(?:\.\d+)?`;
const LINE = new RegExp(`^(?:(-?${NUMBER})|(${NUMBER})%)(?:,(start|center|end))?$`);
const POSITION = new RegExp(`^(${NUMBER})%(?:,(line-left|center|line-right))?$`);
const SIZE = new RegExp(`^(${NUMBER})%$`);
const ALIGNMENTS: readonly AlignSetting[] = ['start', 'center', 'end', 'left', 'right'];

/** Applies the settings that follow a WebVTT timing. One that cannot be read is passed over. */
export function applySettings(cue: VTTCue, settings: string): void {
  for (const [, name, value = ''] of settings.matchAll(/([^\s:]+):(\S+)/g)) {
    if (name === 'line') setLine(cue, value);
    if (name === 'position') setPosition(cue, value);
    if (name === 'size') cue.size = percentage(SIZE.exec(value)?.[1]) ?? cue.size;
    if (name === 'align') cue.align = ALIGNMENTS.find((alignment) => alignment === value) ?? cue.align;
    if (name === 'vertical' && (value === 'rl' || value === 'lr')) cue.vertical = value;
  }
}

function setLine(cue: VTTCue, value: string): void {
  const [, count, share, alignment] = LINE.exec(value) ?? [];
  const line = count === undefined ? percentage(share) : Number(count);
  if (line === undefined || !isFinite(line)) return;
  cue.snapToLines = count !== undefined;
  cue.line = line;
  if (alignment) cue.lineAlign = alignment as LineAlignSetting;
}

function setPosition(cue: VTTCue, value: string): void {
  const [, share, alignment] = POSITION.exec(value) ?? [];
  const position = percentage(share);
  if (position === undefined) return;
  cue.position = position;
  if (alignment) cue.positionAlign = alignment as PositionAlignSetting;
}

function percentage(digits: string | undefined): number | undefined {
  return Number(digits) <= 100 ? Number(digits) : undefined;
}
