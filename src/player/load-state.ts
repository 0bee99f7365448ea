/** What the viewer has chosen in one source, and what has been read of it. It outlasts backends, and "Try again". */
export class LoadState {
  /** The ids of the options. That of a file's audio track is its index. Each choice makes a new object. */
  choices: { readonly [Kind in 'quality' | 'audio']?: string } = {};
  /** The subtitles and chapters of the media, with their cues, by name. They stay on the stage when a backend leaves it. */
  readonly tracks = new Map<string, { readonly element: HTMLTrackElement }>();
  /** The modes of tracks that have left the stage, by name, for when they come back. */
  readonly trackModes = new Map<string, TextTrackMode>();
  #timeline?: string;

  choose(kind: 'quality' | 'audio', id: string): void {
    if (id !== this.choices[kind]) this.choices = { ...this.choices, [kind]: id };
  }

  /** Drops the tracks unless their cues are for this timeline, which may be any name for the media and its zero. */
  keepTracksOf(timeline?: string): void {
    if (timeline && timeline === this.#timeline) return;
    this.#timeline = timeline;
    for (const { element } of this.tracks.values()) element.remove();
    this.tracks.clear();
  }
}
