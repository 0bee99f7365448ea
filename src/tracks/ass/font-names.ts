// Reads the OpenType `name` table, by which ASS scripts refer to fonts and which browsers do not expose.
import type { Attachment } from '../../probe/media-info.js';
import { latin1, viewOf } from '../../util/bytes.js';

const SIGNATURES = ['\0\x01\0\0', 'OTTO', 'true'];
const COLLECTION = 'ttcf';
/** Holds the directory of a font with up to 63 tables. */
const DIRECTORY_BYTES = 1024;
const MOST_TABLE_BYTES = 2 ** 18;
const MOST_NAMES = 1024;
/** The family, the full name and the PostScript name. */
const NAME_IDS = [1, 4, 6];
const MACINTOSH = 1;
/** Offsets in the tables `OS/2` and `head`. */
const FIELDS = { weight: 4, selection: 62, winAscent: 74, winDescent: 76, unitsPerEm: 18 };

export interface FontDescription {
  /** In lower case. */
  readonly names: readonly string[];
  readonly descriptors: FontFaceDescriptors;
}

/** Reads only the tables that describe a font, or the first font of a collection. Throws a `RangeError` if they are cut short. */
export async function describeFont(file: Attachment): Promise<FontDescription | undefined> {
  let directory = await file.readAt(0, DIRECTORY_BYTES);
  const tagAt = (at: number): string => latin1(directory.subarray(at, at + 4));
  if (tagAt(0) === COLLECTION) directory = await file.readAt(viewOf(directory).getUint32(12), DIRECTORY_BYTES);
  if (!SIGNATURES.includes(tagAt(0))) return undefined;

  async function readTable(tag: string): Promise<Uint8Array> {
    const view = viewOf(directory);
    const records = Array.from({ length: view.getUint16(4) }, (_, index) => 12 + index * 16);
    const at = records.find((record) => tagAt(record) === tag);
    if (!at) return new Uint8Array();
    return file.readAt(view.getUint32(at + 8), Math.min(view.getUint32(at + 12), MOST_TABLE_BYTES));
  }
  const [name, os2, head] = await Promise.all([readTable('name'), readTable('OS/2'), readTable('head')]);
  return { names: namesIn(name), descriptors: os2.length >= FIELDS.winDescent + 2 ? descriptorsOf(os2, head) : {} };
}

function namesIn(table: Uint8Array): string[] {
  const view = viewOf(table);
  const records = Array.from({ length: Math.min(view.getUint16(2), MOST_NAMES) }, (_, index) => 6 + index * 12);
  return records
    .filter((at) => NAME_IDS.includes(view.getUint16(at + 6)))
    .map((at) => {
      const start = view.getUint16(4) + view.getUint16(at + 10);
      const decoder = new TextDecoder(view.getUint16(at) === MACINTOSH ? 'macintosh' : 'utf-16be');
      return decoder.decode(table.subarray(start, start + view.getUint16(at + 8))).toLowerCase();
    });
}

function descriptorsOf(os2: Uint8Array, head: Uint8Array): FontFaceDescriptors {
  const view = viewOf(os2);
  const weight = view.getUint16(FIELDS.weight);
  const unitsPerEm = viewOf(head).getUint16(FIELDS.unitsPerEm);
  const [ascent, descent] = [view.getUint16(FIELDS.winAscent), Math.abs(view.getInt16(FIELDS.winDescent))];
  const percent = (units: number): string => `${(units / unitsPerEm) * 100}%`;
  return {
    weight: `${weight >= 100 && weight <= 1000 ? weight : 400}`,
    style: view.getUint16(FIELDS.selection) & 1 ? 'italic' : 'normal',
    // An ASS font size is the line height by the Windows metrics, so make every platform use those.
    ...(ascent && unitsPerEm ? { ascentOverride: percent(ascent), descentOverride: percent(descent) } : {}),
  };
}
