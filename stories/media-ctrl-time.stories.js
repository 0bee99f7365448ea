import { FOR_TWO_PLAYERS, inPlayer } from './support/players.js';

export default { title: 'Elements/media-ctrl-time', component: 'media-ctrl-time' };

export const Default = { ...FOR_TWO_PLAYERS };

export const Remaining = {
  args: { show: 'remaining' },
  parameters: { markup: { around: (time) => inPlayer(`<media-ctrl-button></media-ctrl-button>\n${time}`) } },
};

export const Timecode = { ...Remaining, args: { show: 'timecode' } };
