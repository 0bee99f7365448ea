// Reads an ASS script, either as a whole file or as the header and blocks of a Matroska track.
import { parseFormat } from 'ass-compiler/src/parser/format.js';
import type { Attachment, TextReader, TextSample } from '../../probe/media-info.js';
import { utf8 } from '../../util/bytes.js';
import { mapInSlices } from '../../util/time-slice.js';
import { AssScript } from './script.js';

const USUAL_FORMAT = ['Layer', 'Start', 'End', 'Style', 'Name', 'MarginL', 'MarginR', 'MarginV', 'Effect', 'Text'];
const BLOCK_FORMAT = ['ReadOrder', 'Layer', 'Style', 'Name', 'MarginL', 'MarginR', 'MarginV', 'Effect', 'Text'];
const LONGEST_FORMAT = 1000;
/** A line of an encoded font may also be in brackets, but never has lower-case letters or spaces. */
const isSectionName = (line: string): boolean =>
  /^\[.{1,60}\]$/.test(line) && (/[a-z ]/.test(line) || /^\[(EVENTS|FONTS|GRAPHICS)/.test(line));
/** `[Fonts]` encodes six bits in each character, offset by this code. */
const FIRST_CHARACTER = 33;

interface Sections {
  readonly header: string;
  readonly events: { fields: string; format: readonly string[]; lineNumber: number }[];
  /** The encoded lines of each. */
  readonly fonts: string[][];
}

function split(text: string): Sections {
  const header: string[] = [];
  const events: Sections['events'] = [];
  const fonts: string[][] = [];
  let section = '';
  let format = USUAL_FORMAT;
  for (const [index, untrimmed] of text.split(/\r\n|\r|\n/).entries()) {
    const line = untrimmed.trim();
    if (isSectionName(line)) section = line.toLowerCase();
    if (line.startsWith('Dialogue:')) {
      events.push({ fields: line.slice('Dialogue:'.length), format, lineNumber: index + 1 });
    } else if (section === '[events]') {
      if (line.startsWith('Format:')) format = parseFormat(line.slice(0, LONGEST_FORMAT));
    } else if (section === '[fonts]') {
      if (line.startsWith('fontname:')) fonts.push([]);
      else if (!isSectionName(line)) fonts.at(-1)?.push(line);
    } else if (section !== '[graphics]') {
      header.push(line);
    }
  }
  return { header: header.join('\n'), events, fonts };
}

function decodeFont(lines: readonly string[]): Attachment {
  const text = lines.join('');
  const bytes = new Uint8Array(Math.floor((text.length * 3) / 4));
  const sixBits = (at: number): number => (text.charCodeAt(at) - FIRST_CHARACTER) & 63;
  for (let from = 0, to = 0; from < text.length; from += 4, to += 3) {
    const group = (sixBits(from) << 18) | (sixBits(from + 1) << 12) | (sixBits(from + 2) << 6) | sixBits(from + 3);
    bytes[to] = group >> 16;
    bytes[to + 1] = group >> 8;
    bytes[to + 2] = group;
  }
  return { size: bytes.length, readAt: (at, length) => Promise.resolve(bytes.subarray(at, at + length)) };
}

function scriptOf({ header, fonts }: Sections, reader?: TextReader): AssScript {
  const script = new AssScript(header);
  script.listAttachments = async () => [...fonts.map(decodeFont), ...((await reader?.listAttachments?.()) ?? [])];
  return script;
}

/** Reads a whole file. `badLines` has the numbers of the lines that are left out. */
export async function parseAss(text: string): Promise<{ script: AssScript; cues: VTTCue[]; badLines: number[] }> {
  const sections = split(text);
  const script = scriptOf(sections);
  const badLines: number[] = [];
  const cues = await mapInSlices(sections.events, ({ fields, format, lineNumber }) => {
    try {
      return script.add(fields, format);
    } catch {
      return void badLines.push(lineNumber);
    }
  });
  return { script, cues: cues.filter((cue) => !!cue), badLines };
}

/** The script of a Matroska track, which grows as its blocks are read. */
export class AssBlocks {
  readonly source: AssScript;
  /** Reads overlap, so a block may arrive twice. */
  readonly #known = new Set<string>();

  constructor(reader: TextReader) {
    this.source = scriptOf(split(utf8(reader.header)), reader);
  }

  async add(samples: readonly TextSample[]): Promise<{ cues: VTTCue[]; isDamaged: boolean }> {
    let isDamaged = false;
    const cues = await mapInSlices(samples, ({ start, end, bytes }) => {
      const fields = utf8(bytes).replace(/\r?\n/g, '\\N');
      const key = `${start.toFixed(3)} ${fields}`;
      if (this.#known.has(key)) return undefined;
      this.#known.add(key);
      try {
        return this.source.add(fields, BLOCK_FORMAT, { start, end, order: parseInt(fields) || 0 });
      } catch {
        isDamaged = true;
        return undefined;
      }
    });
    return { cues: cues.filter((cue) => !!cue), isDamaged };
  }
}
