// Reads a file's start timecode. Only frame numbers need it, so it is not part of the probe.
import type { ByteSource } from '../sound/io/byte-source.js';
import { latin1, viewOf } from '../util/bytes.js';
import { countingOf, isTimecode, labelOf } from '../util/timecode.js';
import { Segment } from './matroska/segment.js';
import { readSimpleTags } from './matroska/tags.js';
import type { MediaFile } from './media-file.js';
import { infoOrThrow } from './media-info.js';
import { boxesIn, findBox, numberAt, readBox, type Box } from './mp4/boxes.js';
import { readEditList } from './mp4/edit-list.js';
import { readSampleTable } from './mp4/sample-table.js';

/** Byte offsets in the `stsd` of a `tmcd` track. */
const AT = { flags: 28, timeScale: 32, frameDuration: 36, base: 40 };
const DROP_FRAME_FLAG = 1;
/** The samples are a plain counter, not a timecode. */
const COUNTER_FLAG = 8;

/** The timecode of the first frame of an MP4, a MOV or a Matroska file, if it has one, in frames of its video. */
export async function readStartTimecode(
  media: MediaFile,
  frameRate: () => Promise<number>,
): Promise<string | undefined> {
  const { container } = infoOrThrow(await media.probe());
  const resource = await media.resource();
  const file = resource.reader(resource.signal);
  if (container === 'matroska') return fromTags(file);
  const movie = container === 'mp4' && (await findBox(file, { start: 0, end: Infinity }, 'moov'));
  if (!movie) return undefined;
  for await (const track of boxesIn(file, movie, 'trak')) {
    const handler = latin1((await readBox(file, track, 'mdia/hdlr')).subarray(8, 12));
    if (handler === 'tmcd') return fromTrack(file, movie, track, await frameRate());
  }
  return undefined;
}

async function fromTrack(file: ByteSource, movie: Box, track: Box, frameRate: number): Promise<string | undefined> {
  const description = await readBox(file, track, 'mdia/minf/stbl/stsd');
  const flags = numberAt(description, AT.flags, 4);
  const rate = numberAt(description, AT.timeScale, 4) / numberAt(description, AT.frameDuration, 4);
  // Prefer the computed rate: some cameras put half of it in the frames-per-second field.
  const base = Math.round(rate) || numberAt(description, AT.base, 1);
  const sample = (await readSampleTable(file, movie, track)).find(({ end }, index, all) => end > 0 || !all[index + 1]);
  const bytes = sample && (await file.readAt(sample.position, 4));
  if (!sample || bytes?.length !== 4 || !(base < Infinity && base > 0) || flags & COUNTER_FLAG) return undefined;
  const stated = numberAt(description, AT.base, 1) || base;
  // If an edit list trims the start, the timecode advances by the trimmed frames.
  const { shift } = await readEditList(file, movie, track);
  // The timecode's rate may differ from the video's, such as 25 beside 50 fps.
  const scale = (frameRate < base ? 1 / Math.round(base / frameRate) : Math.round(frameRate / base)) || 1;
  const hidden = shift < 0 ? Math.round(-sample.start * rate * scale) : 0;
  const count = Math.round((viewOf(bytes).getInt32(0) * base * scale) / stated) + hidden;
  return labelOf(count, countingOf(Math.round(base * scale), !!(flags & DROP_FRAME_FLAG)));
}

async function fromTags(file: ByteSource): Promise<string | undefined> {
  const tags = await readSimpleTags(await Segment.open(file));
  return tags.find(({ name, text }) => name === 'TIMECODE' && isTimecode(text))?.text;
}
