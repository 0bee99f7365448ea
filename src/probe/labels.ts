/** What a file says of a track. */
export interface Naming {
  readonly name?: string;
  readonly language?: string;
  /** An audio track with audio description. */
  readonly isDescribed?: boolean;
}

/** Converts "ger" or "deu" to the BCP 47 tag "de". Returns `''` for an undetermined or invalid code. */
export function languageTagOf(code = ''): string {
  try {
    const [tag = ''] = Intl.getCanonicalLocales(code);
    return tag === 'und' ? '' : tag;
  } catch {
    return '';
  }
}

function labelOf({ name = '', language }: Naming, readerLanguage: string): string {
  const tag = languageTagOf(language);
  const reader = languageTagOf(readerLanguage) || undefined;
  const spoken = (tag && new Intl.DisplayNames(reader, { type: 'language' }).of(tag)) ?? '';
  const title = name.trim();
  if (!spoken || title.toLowerCase().includes(spoken.toLowerCase())) return title;
  return title ? `${title} (${spoken})` : spoken;
}

/** The player's language, and its fallback labels for tracks with no name. */
export interface Wording {
  readonly language: string;
  readonly labels: { readonly audio: string; readonly subtitles?: string };
}

export const IN_ENGLISH = { language: 'en', labels: { audio: 'Audio', subtitles: 'Subtitles' } };

/** A label for each track, from its name and language. Duplicate labels are numbered. */
export function labelsOf(tracks: readonly Naming[], kind: keyof Wording['labels'], wording: Wording): string[] {
  const fallback = wording.labels[kind] ?? IN_ENGLISH.labels[kind];
  const labels = tracks.map((track) => labelOf(track, wording.language || IN_ENGLISH.language) || fallback);
  return labels.map((label, index) => {
    const isShared = labels.indexOf(label) !== labels.lastIndexOf(label);
    return isShared ? `${label} ${index + 1}` : label;
  });
}

type AudioOption = { readonly id: string; readonly label: string } & Omit<Naming, 'name'>;

/** The options of the audio tracks. A stream passes `namings` to leave the language out of a label. */
export function audioOptionsOf(tracks: readonly Naming[], wording: Wording, namings = tracks): AudioOption[] {
  const hasDescribed = tracks.some(({ isDescribed }) => isDescribed);
  return labelsOf(namings, 'audio', wording).map((label, index) => {
    const { isDescribed = false, language } = tracks[index]!;
    return { id: `${index}`, label, ...(hasDescribed && { isDescribed, language: languageTagOf(language) }) };
  });
}
