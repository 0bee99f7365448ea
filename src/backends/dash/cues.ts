import shaka from 'shaka-player/dist/shaka-player.dash-es2021.js';
import { placeOnRow } from '../../tracks/formats/caption-rows.js';
import { enclose, escapeCueText } from '../../tracks/formats/markup.js';
import { clamp } from '../../util/math.js';

type Cue = shaka.text.Cue;
type Region = shaka.text.CueRegion;

const { Cue: Tables, CueRegion } = shaka.text;
const DIRECTIONS: Record<string, DirectionSetting> = { 'vertical-lr': 'lr', 'vertical-rl': 'rl' };
/** For each `displayAlign`: the cue's `lineAlign`, and its line as a fraction of the region's height. */
const IN_REGION: Record<string, { lineAlign: LineAlignSetting; depth: number }> = {
  before: { lineAlign: 'start', depth: 0 },
  center: { lineAlign: 'center', depth: 0.5 },
  after: { lineAlign: 'end', depth: 1 },
};
/** Where Shaka puts the rows of CEA-608, in percent of the height. */
const FIRST_ROW_PERCENT = 10;
const ROW_PERCENT = 5.33;

/** `VTTCue` throws for a percentage out of range. */
const toPercentage = (value: number): number => clamp(value, 0, 100) || 0;

/** The browser's cues for one of Shaka's. In TTML that is a tree, whose paragraphs have times of their own. */
export function toVttCues(source: Cue, parentRegion?: Region): VTTCue[] {
  const region = source.region && isPlacedRegion(source.region) ? source.region : parentRegion;
  if (source.isContainer) return source.nestedCues.flatMap((nested) => toVttCues(nested, region));
  const text = markupOf(source);
  if (!text.trim() || !isFinite(source.endTime)) return [];

  const cue = new VTTCue(source.startTime, source.endTime, text);
  cue.id = source.id;
  cue.align = source.textAlign as string as AlignSetting;
  cue.vertical = DIRECTIONS[source.writingMode] ?? '';
  if (region) placeInRegion(cue, region, source.displayAlign);
  else placeBySettings(cue, source);
  return [cue];
}

/** Shaka gives a CEA-608 screen as one cue, whose empty rows would push the lower ones out of a small player. */
export function toRowCues(screen: Cue): VTTCue[] {
  const { startTime, endTime, line, position } = screen;
  const firstRow = 1 + Math.round(((line ?? FIRST_ROW_PERCENT) - FIRST_ROW_PERCENT) / ROW_PERCENT);
  const rows = markupOf(screen).split('\n');
  return rows.flatMap((text, index) => {
    if (!text) return [];
    const cue = new VTTCue(startTime, endTime, text);
    placeOnRow(cue, firstRow + index);
    // The position is the indent, which Shaka does not always know.
    if (position !== null) Object.assign(cue, { position: toPercentage(position), align: 'left' });
    return [cue];
  });
}

function markupOf(cue: Cue): string {
  if (cue.lineBreak) return '\n';
  const tags = cue.rubyTag === 'ruby' || cue.rubyTag === 'rt' ? [cue.rubyTag] : [];
  if (cue.nestedCues.length > 0) return enclose(cue.nestedCues.map(markupOf).join(''), tags);
  if (cue.fontStyle === Tables.fontStyle.ITALIC) tags.push('i');
  if (cue.fontWeight === Tables.fontWeight.BOLD) tags.push('b');
  if (cue.textDecoration.includes(Tables.textDecoration.UNDERLINE)) tags.push('u');
  return enclose(escapeCueText(cue.payload), tags);
}

function placeBySettings(cue: VTTCue, source: Cue): void {
  if (source.size) cue.size = toPercentage(source.size);
  if (source.position !== null) {
    cue.position = toPercentage(source.position);
    cue.positionAlign = source.positionAlign as string as PositionAlignSetting;
  }
  if (source.line !== null) {
    cue.snapToLines = source.lineInterpretation === Tables.lineInterpretation.LINE_NUMBER;
    cue.line = cue.snapToLines ? source.line : toPercentage(source.line);
    cue.lineAlign = source.lineAlign as string as LineAlignSetting;
  }
}

/** A region has no id where the file gave none. */
function isPlacedRegion({ id, widthUnits, heightUnits, viewportAnchorUnits }: Region): boolean {
  return !!id && [widthUnits, heightUnits, viewportAnchorUnits].every((unit) => unit === CueRegion.units.PERCENTAGE);
}

function placeInRegion(cue: VTTCue, region: Region, displayAlign: string): void {
  const filling = IN_REGION[displayAlign];
  if (!filling || cue.vertical) return;
  cue.size = toPercentage(region.width);
  cue.position = toPercentage(region.viewportAnchorX);
  cue.positionAlign = 'line-left';
  cue.snapToLines = false;
  cue.line = toPercentage(region.viewportAnchorY + region.height * filling.depth);
  cue.lineAlign = filling.lineAlign;
}
