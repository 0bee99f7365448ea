import { pickAudio } from '../backends/audio-choices.js';
import type { BackendContext } from '../player/backend.js';
import type { Chapter, Container, Track } from '../probe/container.js';
import { labelsOf, languageTagOf } from '../probe/labels.js';
import { openBytes, readContainer } from '../probe/read-container.js';
import { messageOf } from '../util/errors.js';
import type { VideoPlayback } from '../video/video-playback.js';
import { FileSubtitles } from './file-subtitles.js';
import { escapeCueText } from './formats/markup.js';
import { StageTrack, type TrackOwner } from './stage-track.js';

/** Opens a playback, and reads the file's header meanwhile. `held` is a copy of the file in memory. */
export async function openWithText(
  context: BackendContext,
  opening: Promise<VideoPlayback>,
  held: Blob | undefined,
  shift: number,
): Promise<VideoPlayback> {
  // A read that fails here also fails for the backend, which then says why.
  const reading = readContainer(openBytes(context.source, held, context.signal)).catch(() => undefined);
  const [container, playback] = await Promise.all([reading, opening]);
  if (container) await offerText(playback, container, shift);
  return playback;
}

/** Puts a file's subtitles and chapters among the player's text tracks. `shift` leads from its times to the browser's. */
export async function offerText(playback: TrackOwner, container: Container, shift: number): Promise<void> {
  offerSubtitles(playback, container.tracks ?? [], shift);
  try {
    offerChapters(playback, (await container.readChapters?.()) ?? [], shift);
  } catch (error) {
    playback.video.context.report.warn('captions', `The chapters could not be read from the file. ${messageOf(error)}`);
  }
}

function offerSubtitles(playback: TrackOwner, tracks: readonly Track[], shift: number): void {
  const sounds = tracks.filter(({ kind }) => kind === 'audio');
  const spoken = languageTagOf(sounds[pickAudio(playback.video.context as BackendContext, sounds)]?.language);
  const subtitles = tracks.filter(({ text }) => text);
  const shown =
    subtitles.find(({ isDefault }) => isDefault) ??
    subtitles.find(({ isForced, language }) => isForced && languageTagOf(language) === spoken);
  const labels = labelsOf(subtitles, 'Subtitles');
  for (const [index, track] of subtitles.entries()) {
    const naming = { label: labels[index]!, language: languageTagOf(track.language) };
    new FileSubtitles(playback, track.text!, { kind: 'subtitles', ...naming, isDefault: track === shown }, shift);
  }
}

function offerChapters(playback: TrackOwner, chapters: readonly Chapter[], shift: number): void {
  const { duration } = playback;
  const inOrder = chapters.filter(({ start }) => start + shift < duration).sort((a, b) => a.start - b.start);
  if (!inOrder.length || !isFinite(duration)) return;
  const track = new StageTrack(playback, { kind: 'chapters', label: '' });
  for (const [index, { start, end = 0, title }] of inOrder.entries()) {
    const until = end > start ? end : (inOrder[index + 1]?.start ?? Infinity);
    if (until + shift <= 0) continue;
    const text = escapeCueText(title.trim() || `${index + 1}`);
    track.add(new VTTCue(Math.max(0, start + shift), Math.min(until + shift, duration), text));
  }
}
