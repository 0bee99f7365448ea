import { FOR_TWO_PLAYERS } from './support/players.js';

export default { title: 'Elements/media-ctrl-transcript', component: 'media-ctrl-transcript' };

export const Default = { ...FOR_TWO_PLAYERS };

export const Search = { ...FOR_TWO_PLAYERS, args: { ...FOR_TWO_PLAYERS.args, search: true } };
