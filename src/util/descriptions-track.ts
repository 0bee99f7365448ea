/** Whether two language tags name one language, whatever their regions. */
export const isSameLanguage = (a = '', b = ''): boolean =>
  a.toLowerCase().split('-')[0] === b.toLowerCase().split('-')[0];

/** The `descriptions` track that is `showing`, or the default, or in the page's or the viewer's language, or the first. */
export function descriptionsTrackOf(player: Element & { readonly textTracks: TextTrackList }): TextTrack | undefined {
  const tracks = [...player.textTracks].filter(({ kind }) => kind === 'descriptions');
  if (tracks.length < 2) return tracks[0];
  const defaults = Array.from(player.querySelectorAll<HTMLTrackElement>('track[default]'), ({ track }) => track);
  const tags = [player.closest('[lang]')?.getAttribute('lang'), ...navigator.languages];
  return [
    ...tracks.filter(({ mode }) => mode === 'showing'),
    ...tracks.filter((track) => defaults.includes(track)),
    ...tags.flatMap((tag) => tracks.filter(({ language }) => tag && isSameLanguage(language, tag))),
    ...tracks,
  ][0];
}
