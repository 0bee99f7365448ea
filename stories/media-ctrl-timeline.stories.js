import { FOR_TWO_PLAYERS, inPlayer } from './support/players.js';

export default { title: 'Elements/media-ctrl-timeline', component: 'media-ctrl-timeline' };

export const Default = { ...FOR_TWO_PLAYERS };

/** In a player, it needs no `for`. */
export const InAPlayer = { name: 'In a player', parameters: { markup: { around: inPlayer } } };
