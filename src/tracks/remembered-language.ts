import { FORCED, forcedSubtitles, isShowing, primaryLanguage } from './track-modes.js';

export interface LanguagePreference {
  /** A language tag, or `null` for no captions. It may come from storage, so it is validated before use. */
  readonly captionLanguage?: unknown;
  readonly captionKind?: unknown;
  readonly captionLabel?: unknown;
}

interface Host {
  preferences: LanguagePreference;
}

const kindOf = (track: TextTrack): string => (forcedSubtitles.has(track) ? FORCED : track.kind);

/** Records which captions the viewer chooses, and selects the best match among tracks that are added later. */
export class RememberedLanguage {
  readonly #host: Host;
  #known: readonly TextTrack[] = [];
  /** The track that was showing at the last call. If another shows now, the viewer or the page has chosen it. */
  #shown?: TextTrack;

  constructor(host: Host) {
    this.#host = host;
  }

  /** To be called before tracks are added or removed. */
  noteChoice(tracks: readonly TextTrack[]): void {
    const shown = tracks.find(isShowing);
    if (shown === this.#shown) return;
    this.#shown = shown;
    // Kind and label are a preference only if the language had several tracks to choose from.
    const hadChoice = shown?.language && inLanguage(shown.language, tracks).length > 1;
    this.#host.preferences = {
      ...this.#host.preferences,
      captionLanguage: shown?.language ?? null,
      ...(hadChoice && { captionKind: kindOf(shown), captionLabel: shown.label }),
    };
  }

  /** To be called after tracks are added or removed. */
  apply(tracks: readonly TextTrack[]): void {
    const hasNewTrack = tracks.some((track) => !this.#known.includes(track));
    const { preferences } = this.#host;
    const wanted = bestFor(preferences, tracks);
    // A language that no track has leaves the page's default as it is.
    if (hasNewTrack && (wanted ? wanted !== this.#shown : preferences.captionLanguage === null)) {
      for (const track of tracks) if (isShowing(track) && track !== wanted) track.mode = 'disabled';
      if (wanted) wanted.mode = 'showing';
    }
    this.#known = tracks;
    this.#shown = tracks.find(isShowing);
  }
}

function inLanguage(language: string, tracks: readonly TextTrack[]): TextTrack[] {
  return tracks.filter((track) => primaryLanguage(track.language) === primaryLanguage(language));
}

function bestFor(preference: LanguagePreference, tracks: readonly TextTrack[]): TextTrack | undefined {
  const { captionLanguage, captionKind, captionLabel } = preference;
  if (typeof captionLanguage !== 'string') return undefined;
  // The most important first. A test that no remaining track passes is skipped.
  const tests: ((track: TextTrack) => boolean)[] = [
    (track) => forcedSubtitles.has(track) === (captionKind === FORCED),
    ({ language }) => language === captionLanguage,
    (track) => kindOf(track) === captionKind,
    ({ label }) => label === captionLabel,
    isShowing,
  ];
  return tests.reduce(
    (left, test) => (left.some(test) ? left.filter(test) : left),
    inLanguage(captionLanguage, tracks),
  )[0];
}
