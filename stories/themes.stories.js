import { pageStory } from './support/page-story.js';
import { indent } from './support/source.js';
import candy from './themes/candy.css?raw';
import cinema from './themes/cinema.css?raw';
import terminal from './themes/terminal.css?raw';

/** Each theme is CSS alone: custom properties and parts. */
export default { title: 'Themes' };

const themed = (name, css, controls = 'controls') =>
  pageStory(`<media-ctrl class="${name}" src="media/dusk.mp4" ${controls} width="640" start-position="3400">
  <track kind="captions" src="media/dusk.en.vtt" srclang="en" label="English" default />
</media-ctrl>

<style>
${indent(css)}</style>`);

export const Cinema = themed('cinema', cinema, 'controls="overlay"');
export const Terminal = themed('terminal', terminal);
export const Candy = themed('candy', candy);
