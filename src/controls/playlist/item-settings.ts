import type { Controllable } from '../controllable.js';

const settingOf = (item: HTMLAnchorElement, name: string): string | null =>
  item.dataset[name] ?? item.getAttribute(name);

/** Applies an item's type, poster, title and tracks to the player. Returns a function that restores the page's own. */
export function applyItem(media: Controllable, item: HTMLAnchorElement): () => void {
  const title = settingOf(item, 'title');
  const before = { type: media.type, poster: media.poster, metadata: media.metadata };
  const applied = {
    type: item.type || before.type,
    poster: settingOf(item, 'poster') ?? before.poster,
    metadata: title ? { ...before.metadata, title } : before.metadata,
  };
  const names = (['type', 'poster', 'metadata'] as const).filter((name) => applied[name] !== before[name]);
  const tracks = Array.from(item.querySelectorAll('track'), (track) => track.cloneNode() as HTMLTrackElement);
  for (const name of names) Object.assign(media, { [name]: applied[name] });
  media.append(...tracks);
  return (): void => {
    for (const track of tracks) track.remove();
    for (const name of names) if (media[name] === applied[name]) Object.assign(media, { [name]: before[name] || null });
  };
}
