import type { BackendContext, ChoiceKind, Choices } from '../../player/backend.js';
import { audioOptionsOf, type Naming } from '../../probe/labels.js';

const AUTO = 'auto';

export interface Rendition {
  readonly height?: number | null;
  readonly bitrate: number;
}

/** The height, with the bit rate where the height is unknown or does not tell the rendition from another. */
function labelOf({ height, bitrate }: Rendition, all: readonly Rendition[]): string {
  const rate = `${Math.round(bitrate / 1000)} kbit/s`;
  if (!height) return rate;
  const sharesHeight = all.filter((other) => other.height === height).length > 1;
  return sharesHeight ? `${height}p, ${rate}` : `${height}p`;
}

/** The qualities and audio tracks of a stream. Restores the viewer's choices when the stream is reopened. */
export class StreamChoices {
  readonly offered: { [Kind in ChoiceKind]?: Choices } = {};
  readonly #context: BackendContext;

  constructor(context: BackendContext) {
    this.#context = context;
  }

  /** `pick` gets a rendition's index, or undefined for automatic selection. `picked` is the current such value. */
  offerQualities(renditions: readonly Rendition[], pick: (index: number | undefined) => void, picked?: number): void {
    const bestFirst = [...renditions.entries()].sort(([, a], [, b]) => b.bitrate - a.bitrate);
    const options = bestFirst.map(([index, rendition]) => ({ id: `${index}`, label: labelOf(rendition, renditions) }));
    const withAuto = options.length > 1 ? [{ id: AUTO, label: 'Auto' }, ...options] : [];
    this.#offer(
      'quality',
      () => withAuto,
      `${picked ?? AUTO}`,
      (id) => pick(id === AUTO ? undefined : Number(id)),
    );
  }

  offerAudio(tracks: readonly Naming[], current: number, pick: (index: number) => void): void {
    // Show the manifest's track name unchanged: it is meant for viewers.
    const namings = tracks.map(({ name, language }) => (name ? { name } : { language }));
    const options = (): Choices['options'] => audioOptionsOf(tracks, this.#context.host._wording, namings);
    this.#offer('audio', options, `${Math.max(0, current)}`, (id) => pick(Number(id)));
  }

  #offer(kind: ChoiceKind, listOptions: () => Choices['options'], selected: string, pick: (id: string) => void): void {
    const options = listOptions();
    const { report, signal, state } = this.#context;
    const wasOffered = !!this.offered[kind];
    if (options.length < 2 && !wasOffered) return;
    const choices = {
      get options(): Choices['options'] {
        return listOptions();
      },
      selected,
      select(id: string): void {
        if (signal.aborted || !options.some((option) => option.id === id)) return;
        choices.selected = id;
        state.choose(kind, id);
        pick(id);
        report.changed('choices');
      },
    };
    this.offered[kind] = options.length < 2 ? undefined : choices;
    const chosen = state.choices[kind];
    // The engine may be in the middle of a switch.
    if (!wasOffered && chosen && chosen !== selected) queueMicrotask(() => this.offered[kind]?.select(chosen));
    report.changed('choices');
  }
}
