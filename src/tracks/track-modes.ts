/** Safari's kind for subtitles that translate only the foreign speech and signs. They are not the viewer's to choose. */
export const FORCED = 'forced';
/** Forced tracks of a file. They stay in the menu as `subtitles`, since many files flag their only full track as forced. */
export const forcedSubtitles = new WeakSet<TextTrack>();

/** The delay before a failed track is retried. */
export const RETRY_MS = 5000;

export const isCaptions = ({ kind }: TextTrack): boolean => kind === 'captions' || kind === 'subtitles';
export const isForced = ({ kind }: { kind: string }): boolean => kind === FORCED;
/** Whether a track's cues are for the screen. */
export const isDrawn = (track: TextTrack): boolean => isCaptions(track) || isForced(track);
export const isShowing = ({ mode }: TextTrack): boolean => mode === 'showing';

export const primaryLanguage = (tag: string): string | undefined => tag.split('-')[0];

/** The mode of a new track that the page has not set. */
export function defaultMode(track: TextTrack, isDefault: boolean, anotherShows: boolean): TextTrackMode {
  if (isForced(track)) return 'disabled';
  if (isCaptions(track)) return isDefault && !anotherShows ? 'showing' : 'disabled';
  return isDefault || track.kind === 'chapters' ? 'hidden' : 'disabled';
}

/** A track in the language of the page around `host`, or in one of the viewer's. */
export function inPreferredLanguage(tracks: readonly TextTrack[], host: Element): TextTrack | undefined {
  const ofPage = host.closest('[lang]')?.getAttribute('lang');
  const tags = typeof ofPage === 'string' ? [ofPage, ...navigator.languages] : navigator.languages;
  for (const tag of tags) {
    const matches = tracks.filter(({ language }) => primaryLanguage(language) === primaryLanguage(tag));
    const match = matches.find((track) => !forcedSubtitles.has(track)) ?? matches[0];
    if (match) return match;
  }
  return undefined;
}

/** Identifies a track across its removal and return. */
export const nameOf = ({ kind, language, label }: TextTrack): string => `${kind} ${language} ${label}`;
