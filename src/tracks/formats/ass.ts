// ASS and SSA. `media-captions` reads the script, and `ass-text.ts` the tags within a line, which that library drops.
import { parseText } from 'media-captions';
import { interpret, type Look, type Stage } from './ass-text.js';
import { applySettings } from './cue-settings.js';

/** What renderers take where a script states no size. */
const USUAL_STAGE = { width: 384, height: 288 };
const USUAL_FORMAT = 'Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text';
const FACES = { b: ['font-weight', 'bold'], i: ['font-style', 'italic'], u: ['text-decoration', 'underline'] } as const;

/**
 * The library strips the tags of a line, puts a space after each comma, takes comments for text and loses alignment to the
 * right. So it gets the text encoded, and the alignment as the font's name, which it passes on as it is.
 */
function protect(script: string): string {
  const lines = { styles: ['[V4+ Styles]'], events: ['[Events]'] };
  let isInEvents = false;
  let format = USUAL_FORMAT;
  for (const line of script.split(/\r\n|\r|\n/).map((untrimmed) => untrimmed.trim())) {
    if (line.startsWith('[')) isInEvents = line.toLowerCase() === '[events]';
    if (line.startsWith('Style:')) lines.styles.push(line);
    if (line.startsWith('Format:') && isInEvents) format = line;
    if (line.startsWith('Format:') && !isInEvents) {
      lines.styles.push(line.replace('Fontname', 'Unused').replace('Alignment', 'Fontname'));
    }
    if (!line.startsWith('Dialogue:')) continue;
    const fields = line.split(',');
    const text = fields.splice(format.split(',').length - 1).join(',');
    lines.events.push([...fields, encodeURIComponent(text)].join(','));
  }
  lines.events.splice(1, 0, format);
  return [...lines.styles, '', ...lines.events, '', ''].join('\n');
}

function stageOf(script: string): Stage {
  const stated = (name: string): number => Number(new RegExp(`^${name}:(.*)`, 'm').exec(script)?.[1]);
  const [width, height] = [stated('PlayResX'), stated('PlayResY')];
  return {
    width: width || (height * USUAL_STAGE.width) / USUAL_STAGE.height || USUAL_STAGE.width,
    height: height || (width * USUAL_STAGE.height) / USUAL_STAGE.width || USUAL_STAGE.height,
    hasOldAlignments: /^\[V4 Styles\]/im.test(script),
  };
}

function lookOf(style: Partial<Record<string, string>> = {}): Look {
  const tags = Object.entries(FACES).flatMap(([tag, [property, value]]) => (style[property] === value ? tag : []));
  return { tags, alignment: Number(style['font-family']) || undefined };
}

/** The text of each line of dialogue, with its bold, italics, underlining and place. */
export async function parseAss(script: string): Promise<VTTCue[]> {
  const stage = stageOf(script);
  const { cues } = await parseText(protect(script), { type: 'ssa', errors: false });
  return cues.flatMap(({ startTime, endTime, text, style }) => {
    // The library puts the speaker's name first, as a tag.
    const line = decodeURIComponent(text.slice(text.lastIndexOf('>') + 1));
    const { markup, settings } = interpret(line, lookOf(style), stage);
    if (!markup) return [];
    const cue = new VTTCue(startTime, endTime, markup);
    applySettings(cue, settings);
    return cue;
  });
}

/** The same for lines from Matroska, which keeps their times apart and puts a running number first. */
export function parseAssBlocks(
  header: string,
  blocks: readonly { start: number; end: number; text: string }[],
): Promise<VTTCue[]> {
  const clock = (seconds: number): string =>
    new Date(Math.max(0, Math.round(seconds * 1000))).toISOString().slice(11, -1);
  const lines = blocks.map(
    ({ start, end, text }) => `Dialogue: ${clock(start)},${clock(end)},${text.replace(/\r?\n/g, '\\N')}`,
  );
  const format = 'Format: Start, End, ReadOrder, Layer, Style, Name, MarginL, MarginR, MarginV, Effect, Text';
  return parseAss([header.split(/^\[Events\]/im)[0], '[Events]', format, ...lines].join('\n'));
}
