import { FOR_TWO_PLAYERS, inPlayer } from './support/players.js';

export default { title: 'Elements/media-player-controls', component: 'media-player-controls' };

const inPlayerWith = (attributes) => ({ markup: { around: (bar) => inPlayer(bar, attributes) } });

/** Any number of bars drive one player, from anywhere in its document. */
export const Detached = { ...FOR_TWO_PLAYERS };

export const WithoutAPlayer = { name: 'Without a player' };

export const IconsAndExtraButtons = {
  parameters: {
    markup: {
      around: inPlayer,
      children: `<span slot="play-icon">Go</span>
<span slot="pause-icon">Wait</span>
<button slot="buttons" onclick="this.closest('media-ctrl').seek(4000)">To the sunset</button>`,
    },
  },
};

export const OwnLabels = {
  args: { labels: { play: 'Watch', settings: 'More', speed: 'Tempo' } },
  parameters: inPlayerWith(),
};

export const RightToLeft = { parameters: inPlayerWith('dir="rtl" lang="ar"') };
export const Dark = { parameters: inPlayerWith('style="color-scheme: dark"') };
