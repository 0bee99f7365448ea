import { labelsOf, languageTagOf, type Naming, type Wording } from '../probe/labels.js';
import type { Chapter, MediaInfo, Track } from '../probe/media-info.js';
import { audioTracksOf, pickAudio } from '../probe/plan.js';
import { latin1 } from '../util/bytes.js';
import { messageOf } from '../util/errors.js';
import { FileSubtitles } from './file-subtitles.js';
import { escapeCueText } from './formats/markup.js';
import { StageTrack, type TrackOwner } from './stage-track.js';
import { primaryLanguage } from './track-modes.js';

const CHAPTERS = 'chapters';

/** Puts a file's subtitles and chapters among the player's text tracks. `shift` leads from its times to the browser's. */
export async function offerText(playback: TrackOwner, info: MediaInfo, shift: number): Promise<void> {
  const { state, signal } = playback.video.context;
  if (signal.aborted) return;
  // Backends may put the zero a few ms apart, which cues can bear.
  state.keepTracksOf(`${latin1(info.head)} ${Math.round(shift * 2)}`);
  offerSubtitles(playback, info, shift);
  if (state.tracks.has(CHAPTERS)) return;
  const reading = readChapters(playback, info, shift);
  // Playback does not wait for tags.
  if (!info.hasChaptersInTags) await reading;
}

async function readChapters(playback: TrackOwner, info: MediaInfo, shift: number): Promise<void> {
  try {
    offerChapters(playback, (await info.readChapters?.()) ?? [], shift);
  } catch (error) {
    playback.video.context.report.warn('captions', `The chapters could not be read from the file. ${messageOf(error)}`);
  }
}

function offerSubtitles(playback: TrackOwner, info: MediaInfo, shift: number): void {
  const spoken = languageTagOf(pickAudio(audioTracksOf(info), playback.video.context.state.choices.audio)?.language);
  const subtitles = (info.tracks ?? []).filter(({ text }) => text);
  const byDefault = subtitles.find(({ isDefault }) => isDefault);
  const forced = subtitles.find(
    ({ isForced, language }) => isForced && primaryLanguage(languageTagOf(language)) === primaryLanguage(spoken),
  );
  const shown = byDefault && !byDefault.isForced ? byDefault : (forced ?? byDefault);
  const { host, signal } = playback.video.context;
  const labels = (): string[] =>
    labelsOf(
      subtitles.map((track) => markForced(track, host._wording.labels)),
      'subtitles',
      host._wording,
    );
  const elements = labels().map((label, index) => {
    const track = subtitles[index]!;
    const language = languageTagOf(track.language);
    const description = { kind: 'subtitles', label, language, isDefault: track === shown } as const;
    const kept = StageTrack.keep(playback, `subtitles ${index}`, description);
    // A track that was kept has the default of the last audio track.
    kept.element.default = track === shown;
    kept.element.toggleAttribute('data-forced', !!track.isForced);
    new FileSubtitles(playback, track.text!, kept, shift);
    return kept.element;
  });
  function rename(): void {
    for (const [index, label] of labels().entries())
      if (elements[index]!.label !== label) elements[index]!.label = label;
  }
  host.addEventListener('choiceschange', rename, { signal });
}

function markForced(track: Track, { forced = 'Forced' }: Wording['labels'] & { forced?: string }): Naming {
  const name = track.name?.trim() ?? '';
  if (!track.isForced || name.toLowerCase().includes(forced.toLowerCase())) return track;
  return { ...track, name: name ? `${name}, ${forced}` : forced };
}

function offerChapters(playback: TrackOwner, chapters: readonly Chapter[], shift: number): void {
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
