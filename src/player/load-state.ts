/** The viewer's choices and the loaded tracks of one source. Survives a change of backend, and "Try again". */
export class LoadState {
  /** The chosen option ids; a file's audio track id is its index. Replaced on change, so compare by identity. */
  choices: { readonly [Kind in 'quality' | 'audio']?: string } = {};
  /** The media's own subtitle and chapter tracks, by name. They stay on the stage when the backend changes. */
  readonly tracks = new Map<string, { readonly element: HTMLTrackElement }>();
  /** The modes of removed tracks, by name, to restore if they are added again. */
  readonly trackModes = new Map<string, TextTrackMode>();
  #timeline?: string;

  choose(kind: 'quality' | 'audio', id: string): void {
    if (id !== this.choices[kind]) this.choices = { ...this.choices, [kind]: id };
  }

  /** Drops the tracks unless `timeline`, a key for the media and its time origin, is the same as last time. */
  keepTracksOf(timeline?: string): void {
    if (timeline && timeline === this.#timeline) return;
    this.#timeline = timeline;
    for (const { element } of this.tracks.values()) element.remove();
    this.tracks.clear();
  }
}
