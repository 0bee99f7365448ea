import type { BackendContext, Choices } from '../player/backend.js';
import { labelsOf, type Naming } from '../probe/labels.js';

/** One of the audio tracks of a file. Every backend lists all of them, in the file's order, so that their ids agree. */
export interface AudioListing extends Naming {
  readonly isDefault: boolean;
  readonly isPlayable?: boolean;
}

/** The index of the track to play: the one that was chosen, or else the file's default. -1 if there is none. */
export function pickAudio({ state }: BackendContext, tracks: readonly AudioListing[]): number {
  const playable = tracks.filter(({ isPlayable = true }) => isPlayable);
  const chosen = playable.find((track) => track === tracks[Number(state.choices.audio)]);
  const picked = chosen ?? playable.find(({ isDefault }) => isDefault) ?? playable[0];
  return picked ? tracks.indexOf(picked) : -1;
}

/** Another track may need another backend, so a choice opens the file again, at the same position. */
export function audioChoicesOf(
  { state, report }: BackendContext,
  tracks: readonly AudioListing[],
  playing: number,
): Choices | undefined {
  const options = labelsOf(tracks, 'Audio').map((label, index) => ({ id: `${index}`, label }));
  const choices = {
    options,
    selected: `${playing}`,
    select(id: string): void {
      if (id === choices.selected || !options.some((option) => option.id === id)) return;
      choices.selected = id;
      state.choose('audio', id);
      report.reopen();
    },
  };
  return tracks.length < 2 ? undefined : choices;
}
