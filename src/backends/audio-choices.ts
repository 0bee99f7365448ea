import type { BackendContext } from '../player/backend.js';
import type { VideoPlayback } from '../video/video-playback.js';
import { labelsOf, type Naming } from '../probe/labels.js';

/** One of the audio tracks of a file. Every backend lists all of them, in the file's order, so that their ids agree. */
export interface AudioListing extends Naming {
  readonly isDefault: boolean;
  readonly isPlayable?: boolean;
}

/** The index of the track to play: the one that was chosen, or else the file's default. -1 if there is none. */
export function pickAudio({ history }: BackendContext, tracks: readonly AudioListing[]): number {
  const playable = tracks.filter(({ isPlayable = true }) => isPlayable);
  const chosen = playable.find((track) => track === tracks[history.audioChoice?.track ?? -1]);
  const picked = chosen ?? playable.find(({ isDefault }) => isDefault) ?? playable[0];
  return picked ? tracks.indexOf(picked) : -1;
}

/** Another track may need another backend, so a choice opens the file again, at the same position. */
export function offerAudio(playback: VideoPlayback, tracks: readonly AudioListing[], playing: number): void {
  if (tracks.length < 2) return;
  const { history, report } = playback.context;
  const options = labelsOf(tracks, 'Audio').map((label, index) => ({ id: `${index}`, label }));
  const audio = {
    options,
    selected: `${playing}`,
    select(id: string): void {
      if (id === audio.selected || !options.some((option) => option.id === id)) return;
      audio.selected = id;
      history.audioChoice = { track: Number(id) };
      report.reopen();
    },
  };
  playback.choices = { audio };
  report.changed('choices');
}
