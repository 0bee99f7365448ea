import type { BackendContext } from '../../player/backend.js';

/** Cues with the same text that begin this near to each other are one. */
const SAME_CUE_SECONDS = 0.01;

/** The subtitles of a stream, as the player's tracks. An engine delivers the cues of one track at a time. */
export class StreamSubtitles {
  readonly #context: BackendContext;
  #wanted?: HTMLTrackElement;

  constructor(context: BackendContext) {
    this.#context = context;
  }

  /** The track that the viewer or the page has switched on. */
  get wanted(): HTMLTrackElement | undefined {
    return this.#wanted;
  }

  /** `pick` gets the index of the track that is wanted, or -1. */
  offer(tracks: readonly { label: string; srclang: string }[], pick: (index: number) => void): void {
    const { stage, signal } = this.#context;
    const elements = tracks.map((init) => Object.assign(document.createElement('track'), init));
    const follow = (): void => {
      const index = elements.findIndex(({ track }) => track.mode !== 'disabled');
      if (elements[index] === this.#wanted) return;
      this.#wanted = elements[index];
      pick(index);
    };
    for (const element of elements) element.addEventListener('change', follow, { signal });
    stage.append(...elements);
  }

  /** Adds a cue to the wanted track, once: engines deliver it again with each segment that it spans, and after a seek. */
  addCue(start: number, end: number, text: string): void {
    const track = this.#wanted?.track;
    if (!track) return;
    const cues = [...(track.cues ?? [])] as VTTCue[];
    const isKnown = cues.some((cue) => cue.text === text && Math.abs(cue.startTime - start) < SAME_CUE_SECONDS);
    if (!isKnown) track.addCue(new VTTCue(start, end, text));
  }
}
