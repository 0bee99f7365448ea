import { FOR_TWO_PLAYERS, inPlayer } from './support/players.js';

export default { title: 'Elements/media-ctrl-button', component: 'media-ctrl-button', args: { action: 'play' } };

export const Default = { ...FOR_TWO_PLAYERS };

/** In a player, it needs no `for`. Its children take the place of the icon, so `labels` is set to match. */
export const WithText = {
  args: { action: 'step-forward', labels: { stepForward: 'Next' } },
  parameters: { markup: { children: 'Next', around: inPlayer } },
};
