import { mapInSlices } from '../../util/time-slice.js';
import { applySettings } from './cue-settings.js';
import { COLOUR_CLASS } from './markup.js';

const TIME = String.raw`(?:(\d+):)?(\d{1,2}):(\d{1,2})(?:[.,](\d+))?`;
const TIMING = new RegExp(String.raw`^${TIME}\s*-->\s*${TIME}(\s.*)?$`);

export interface ParsedCues {
  readonly cues: VTTCue[];
  /** The numbers of the lines whose timing could not be read. */
  readonly badLines: number[];
}

export function srtCue(start: number, end: number, body: string): VTTCue {
  const cue = new VTTCue(start, end, srtToVttMarkup(body));
  if (/^\{\\an[789]\}/.test(body)) cue.line = 0;
  return cue;
}

/**
 * Parses WebVTT or SRT, and tolerates the mistakes for which a browser refuses a file. It splits cues at timing lines,
 * as hand-edited files have unreliable blank lines.
 */
export async function parseCues(text: string): Promise<ParsedCues> {
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.trim());
  const isVtt = !!lines.find(Boolean)?.startsWith('WEBVTT');
  const badLines: number[] = [];
  const isTiming = await mapInSlices(lines, (line) => /^[\d:.,\s]*\d:\S*\s*-->/.test(line));
  const timings = [...lines.keys()].filter((index) => isTiming[index]);
  const idLine = (timing: number): number => {
    let above = timing - 1;
    if (isVtt) return lines[above] && above > 0 && !lines[above - 1] && !TIMING.test(lines[above]!) ? above : timing;
    while (lines[above] === '') above--;
    // A number that directly follows a timing, and is followed by a blank line, is that cue's text.
    const isText = above < timing - 1 && isTiming[above - 1];
    return /^\d+$/.test(lines[above] ?? '') && !isText ? above : timing;
  };

  const cues = await mapInSlices(timings, (at, index) => {
    const match = TIMING.exec(lines[at]!);
    const [start, end] = match ? [secondsOf(match.slice(1, 5)), secondsOf(match.slice(5, 9))] : [0, 0];
    if (!match || !isFinite(end) || end < start) {
      badLines.push(at + 1);
      return undefined;
    }
    const next = timings[index + 1];
    let body = lines
      .slice(at + 1, next === undefined ? undefined : idLine(next))
      .join('\n')
      .trim();
    if (isVtt) body = body.split('\n\n')[0]!.replace(/^NOTE\b.*/s, (note) => (lines[at + 1] ? note : ''));
    body = body.trim().replace(/\n+/g, '\n');
    const cue = isVtt ? new VTTCue(start, end, body) : srtCue(start, end, body);
    cue.id = idLine(at) < at ? lines[idLine(at)]! : '';
    applySettings(cue, match[9] ?? '');
    return cue;
  });
  return { cues: cues.filter((cue) => !!cue), badLines };
}

function secondsOf([hours = '', minutes = '', seconds = '', fraction = '']: (string | undefined)[]): number {
  const milliseconds = Number(fraction.padEnd(3, '0').slice(0, 3));
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) + milliseconds / 1000;
}

/** SRT has four tags and no escapes: any other `<` is text, where WebVTT would swallow what follows it. */
function srtToVttMarkup(body: string): string {
  return body
    .replace(/\{\\[^}]*\}/g, '')
    .replace(/<br\s*\/?>/gi, '\n')
    .replace(/<\/?(?:[biu]|font\b[^<>]*)>|</gi, (tag) => vttTagFor(tag.toLowerCase()));
}

function vttTagFor(tag: string): string {
  if (tag === '<') return '&lt;';
  if (tag.startsWith('</font')) return '</c>';
  if (!tag.startsWith('<font')) return tag;
  const colour = /\bcolor\s*=\s*["']?#?(\w+)/.exec(tag)?.[1];
  return colour ? `<c.${COLOUR_CLASS}${colour}>` : '<c>';
}
