import type { Extension } from '../../core.js';

/** `locked-from`. `unreadable` is an invalid value, which locks from the start and warns once media has loaded. */
export function lock(from: number | 'played', unreadable?: string): Extension {
  return (player, context) => {
    if (from === 'played') return { seekLimit: () => Math.max(context.playedUpTo, player.startPosition) };
    let hasWarned = unreadable === undefined;
    const warn = (): void => {
      if (hasWarned || !player.readyState) return;
      hasWarned = true;
      context.warn(`locked-from="${unreadable}" is neither a time in ms nor "played", so all is locked.`, 'lock');
    };
    warn();
    return { limit: () => from, changed: warn };
  };
}
