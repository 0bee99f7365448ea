import type { BackendContext, Choices } from '../player/backend.js';
import { audioOptionsOf, type Naming } from '../probe/labels.js';

/** One of the audio tracks of a file. Every backend lists all of them, in the file's order, so that their ids agree. */
export interface AudioListing extends Naming {
  readonly isDefault: boolean;
}

/** Another track may need another backend, so a choice reopens the file at the same position. */
export function audioChoicesOf(
  { state, report, host }: BackendContext,
  tracks: readonly AudioListing[],
  playing: AudioListing | undefined,
): Choices | undefined {
  const choices = {
    get options(): Choices['options'] {
      return audioOptionsOf(tracks, host._wording);
    },
    selected: `${playing ? tracks.indexOf(playing) : 0}`,
    select(id: string): void {
      if (id === choices.selected || !choices.options.some((option) => option.id === id)) return;
      choices.selected = id;
      state.choose('audio', id);
      report.reopen();
    },
  };
  return tracks.length < 2 ? undefined : choices;
}
