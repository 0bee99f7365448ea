import { isBitmap } from '../probe/bitmap-formats.js';
import { labelsOf, languageTagOf, type Naming, type Wording } from '../probe/labels.js';
import type { MediaInfo, Track } from '../probe/media-info.js';
import { audioTracksOf, pickAudio } from '../probe/plan.js';
import { offerChapters } from './file-chapters.js';
import { FileSubtitles } from './file-subtitles.js';
import { StageTrack, type TrackOwner } from './stage-track.js';
import { primaryLanguage } from './track-modes.js';

/** Adds a file's subtitles and chapters to the player's text tracks. `shift` is added to its times to get the browser's. */
export async function offerText(playback: TrackOwner, info: MediaInfo, shift: number): Promise<void> {
  // First, as it drops the tracks of any other file.
  const chapters = offerChapters(playback, info, shift);
  if (!playback.video.context.signal.aborted) offerSubtitles(playback, info, shift);
  await chapters;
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
    // A kept track still has the default that was chosen for the previous audio track.
    kept.element.default = track === shown;
    kept.element.toggleAttribute('data-forced', !!track.isForced);
    kept.element.toggleAttribute('data-bitmap', isBitmap(track.text!.format));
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
