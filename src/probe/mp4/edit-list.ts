import type { ByteSource } from '../../sound/io/byte-source.js';
import { NO_BYTES } from '../../util/bytes.js';
import type { EditList } from '../media-info.js';
import { editsIn, numberAt, readBox, ROWS_START, TABLES, timeScaleIn, type Box } from './boxes.js';

const LEAST_HIDDEN_SECONDS = 0.015;

/** Reads a track's `elst`. Leading empty edits delay the track, and the first other edit may skip its start. */
export async function readEditList(file: ByteSource, movie: Box, track: Box, isVideo = false): Promise<EditList> {
  const edits = editsIn(await readBox(file, track, 'edts/elst'));
  const movieScale = timeScaleIn(await readBox(file, movie, 'mvhd'));
  const trackScale = timeScaleIn(await readBox(file, track, 'mdia/mdhd'));
  const hasCuts = edits.filter(({ mediaTime }) => mediaTime !== undefined).length > 1;
  let wait = 0;
  for (const { duration, mediaTime } of edits) {
    // A fragmented file leaves the duration at 0.
    const end = duration ? wait + duration / movieScale : undefined;
    if (mediaTime !== undefined) {
      // With B-frames, the first composition offset delays the video. An edit that only cancels that hides no frame.
      const offsets = isVideo && mediaTime ? await readBox(file, track, `${TABLES}/ctts`, ROWS_START + 8) : NO_BYTES;
      const hidesFrames =
        isVideo && (mediaTime - numberAt(offsets, ROWS_START + 4, 4)) / trackScale > LEAST_HIDDEN_SECONDS;
      return { shift: wait - mediaTime / trackScale, end, hasCuts, hidesFrames };
    }
    wait += duration / movieScale;
  }
  return { shift: wait, hasCuts };
}
