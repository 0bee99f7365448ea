import { indent } from './source.js';

/** A slider with no value would stand at its left end, so volume and rate have theirs. */
export const PLAYER_ARGS = { controls: true, width: 560, volume: 1, playbackRate: 1 };

/** Captions and chapters for the sample film. */
export const TRACKS = `<track kind="captions" src="media/dusk.en.vtt" srclang="en" label="English" default />
<track kind="chapters" src="media/dusk.chapters.vtt" srclang="en" />`;

/** Puts a control into a player. */
export const inPlayer = (control, attributes = '') =>
  `<media-ctrl src="media/dusk.mp4" width="560"${attributes && ` ${attributes}`}>
${indent(TRACKS)}
${indent(control)}
</media-ctrl>`;

/** What the first story of a control has: two players, so that `for` has something to choose. */
export const FOR_TWO_PLAYERS = {
  args: { for: 'film' },
  argTypes: { for: { control: 'inline-radio', options: ['film', 'animation'] } },
  parameters: {
    markup: {
      around: (control) => `<media-ctrl id="film" src="media/dusk.mp4" width="320" controls="overlay">
${indent(TRACKS)}
</media-ctrl>
<media-ctrl id="animation" src="media/dusk.gif" width="320" controls="overlay"></media-ctrl>
<div style="max-width: 644px">
${indent(control)}
</div>`,
    },
  },
};
