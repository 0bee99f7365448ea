import { isShowing, primaryLanguage } from './track-modes.js';

export interface LanguagePreference {
  /** A language tag, or `null` for no captions. It may have come from storage, and so be anything. */
  readonly captionLanguage?: unknown;
}

interface Host {
  preferences: LanguagePreference;
}

/** Notes the language of the captions that are chosen, and chooses it again among tracks that come later. */
export class RememberedLanguage {
  readonly #host: Host;
  #known: readonly TextTrack[] = [];
  /** The track that showed when we last had our say. Any other is somebody's choice. */
  #shown?: TextTrack;

  constructor(host: Host) {
    this.#host = host;
  }

  /** To be called before tracks are added or removed. */
  noteChoice(tracks: readonly TextTrack[]): void {
    const shown = tracks.find(isShowing);
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.#host.preferences = { ...this.#host.preferences, captionLanguage: shown?.language ?? null };
  }

  /** To be called after that. */
  apply(tracks: readonly TextTrack[]): void {
    const hasNewTrack = tracks.some((track) => !this.#known.includes(track));
    const { captionLanguage } = this.#host.preferences;
    const isMet = tracks.includes(this.#shown!) && this.#shown?.language === captionLanguage;
    if (hasNewTrack && !isMet) showOnly(captionLanguage, tracks);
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
