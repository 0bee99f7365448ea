import type { Chapter, MediaInfo } from '../probe/media-info.js';
import { latin1 } from '../util/bytes.js';
import { messageOf } from '../util/errors.js';
import { escapeCueText } from './formats/markup.js';
import { StageTrack, type TrackOwner } from './stage-track.js';

const CHAPTERS = 'chapters';

/** Adds a file's chapters to the player's text tracks. `shift` is added to its times to get the browser's. */
export async function offerChapters(playback: TrackOwner, info: MediaInfo, shift: number): Promise<void> {
  const { state, signal } = playback.video.context;
  if (signal.aborted) return;
  // Keep the tracks if it is the same file. `shift` is rounded, as backends may differ in it by a few ms.
  state.keepTracksOf(`${latin1(info.head)} ${Math.round(shift * 2)}`);
  if (state.tracks.has(CHAPTERS)) return;
  const reading = readChapters(playback, info, shift);
  // Playback does not wait for tags.
  if (!info.hasChaptersInTags) await reading;
}

async function readChapters(playback: TrackOwner, info: MediaInfo, shift: number): Promise<void> {
  try {
    addChapters(playback, (await info.readChapters?.()) ?? [], shift);
  } catch (error) {
    playback.video.context.report.warn('captions', `The chapters could not be read from the file. ${messageOf(error)}`);
  }
}

function addChapters(playback: TrackOwner, chapters: readonly Chapter[], shift: number): void {
  const { duration } = playback;
  const inOrder = chapters.filter(({ start }) => start + shift < duration).sort((a, b) => a.start - b.start);
  if (!inOrder.length || !isFinite(duration)) return;
  const track = StageTrack.keep(playback, CHAPTERS, { kind: 'chapters', label: '' });
  for (const [index, { start, end = 0, title }] of inOrder.entries()) {
    const until = end > start ? end : (inOrder[index + 1]?.start ?? Infinity);
    if (until + shift <= 0) continue;
    const text = escapeCueText(title.trim() || `${index + 1}`);
    track.add(new VTTCue(Math.max(0, start + shift), Math.min(until + shift, duration), text));
  }
}
