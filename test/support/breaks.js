export { breaks } from '../../dist/breaks.js';

/** Collects the break events as words, such as `start:1000` and `end:skipped`, with the finish, markers and warnings. */
export function breakLog(player) {
  const log = [];
  player.addEventListener('media-breakstart', (event) => log.push(`start:${event.break.time}`));
  player.addEventListener('media-breakend', ({ reason }) => log.push(`end:${reason}`));
  player.addEventListener('media-marker', ({ marker }) => log.push(`marker:${marker.time}`));
  player.addEventListener('media-warning', ({ kind }) => log.push(`warning:${kind}`));
  for (const name of ['finished', 'locked', 'error']) player.addEventListener(`media-${name}`, () => log.push(name));
  return log;
}

/** The player of the clip that is on screen. */
export const clipOf = (player) => player.shadowRoot.querySelector('media-ctrl.shown');
