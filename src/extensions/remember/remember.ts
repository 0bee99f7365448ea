import type { Extension, Preferences } from '../../core.js';
import { readStored, writeStored } from '../../util/storage.js';

/** The number is the version of the format: a JSON object of `Settings`. */
const KEY_PREFIX = 'media-ctrl:1:';

type Settings = Preferences & {
  readonly volume?: number;
  readonly muted?: boolean;
  readonly rate?: number;
  readonly descriptions?: boolean;
};

function read(key: string): Settings {
  const stored = readStored(key);
  return stored?.constructor === Object ? stored : {};
}

/** `remember`: stores the viewer's settings for the next player of the same group. */
export function remember(group: string): Extension {
  return (player, context) => {
    const { signal } = context;
    const key = KEY_PREFIX + group;
    const { volume = NaN, rate = NaN, muted, descriptions, ...preferences } = read(key);
    // The setters refuse what is out of range or no number.
    player.setVolume(volume);
    player.setPlaybackRate(rate);
    // Never restore unmuted: that would block the autoplay of a page that mutes itself for it.
    if (muted === true) player.muted = true;
    if (typeof descriptions === 'boolean') player.descriptions = descriptions;
    player.preferences = { ...player.preferences, ...preferences };

    const current = (): Settings => ({
      ...player.preferences,
      volume: player.volume,
      muted: player.muted,
      rate: player.playbackRate,
      descriptions: player.descriptions,
    });
    let known: Record<string, unknown> = { ...current() };
    const store = (): void => {
      const now = current();
      // What the page's attributes set is not the viewer's choice.
      if (now.muted && player.defaultMuted) known.muted = true;
      if (now.rate === context.defaultRate) known.rate = now.rate;
      // Only what has changed is written, as other players and tabs share the key.
      const changes = Object.entries(now).filter(([name, value]) => value !== known[name]);
      known = { ...now };
      if (changes.length) writeStored(key, { ...read(key), ...Object.fromEntries(changes) });
    };
    for (const type of ['volumechange', 'ratechange', 'propertychange'])
      player.addEventListener(type, store, { signal });
  };
}
