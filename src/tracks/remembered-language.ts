import { isShowing, primaryLanguage } from './track-modes.js';

export interface LanguageMemory {
  /** Whether the choices are stored. */
  readonly isOn: boolean;
  /** A language tag, or `null` for no captions. It may have come from storage, and so be anything. */
  readonly choices: { readonly captionLanguage?: unknown };
  choose(change: { captionLanguage: string | null }): void;
}

/** Stores the language of the captions that are chosen, and chooses it again among tracks that come later. */
export class RememberedLanguage {
  readonly #memory: LanguageMemory;
  #known: readonly TextTrack[] = [];
  /** The track that showed when we last had our say. Any other is somebody's choice. */
  #shown?: TextTrack;

  constructor(memory: LanguageMemory) {
    this.#memory = memory;
  }

  /** To be called before tracks are added or removed. */
  noteChoice(tracks: readonly TextTrack[]): void {
    const shown = tracks.find(isShowing);
    if (shown === this.#shown) return;
    this.#shown = shown;
    if (this.#memory.isOn) this.#memory.choose({ captionLanguage: shown?.language ?? null });
  }

  /** To be called after that. */
  apply(tracks: readonly TextTrack[]): void {
    const hasNewTrack = tracks.some((track) => !this.#known.includes(track));
    if (hasNewTrack && this.#memory.isOn) showOnly(this.#memory.choices.captionLanguage, tracks);
    this.#known = tracks;
    this.#shown = tracks.find(isShowing);
  }
}

/** A language that no track has leaves the page's default as it is. */
function showOnly(language: unknown, tracks: readonly TextTrack[]): void {
  const wanted = typeof language === 'string' ? bestFor(language, tracks) : undefined;
  if (!wanted && language !== null) return;
  for (const track of tracks) if (isShowing(track) && track !== wanted) track.mode = 'disabled';
  if (wanted) wanted.mode = 'showing';
}

function bestFor(language: string, tracks: readonly TextTrack[]): TextTrack | undefined {
  const exact = tracks.filter((track) => track.language === language);
  const related = tracks.find((track) => primaryLanguage(track.language) === primaryLanguage(language));
  return exact.find(isShowing) ?? exact[0] ?? related;
}
