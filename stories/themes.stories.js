import { html } from 'lit';
import candy from './themes/candy.css?raw';
import cinema from './themes/cinema.css?raw';
import terminal from './themes/terminal.css?raw';

export default { title: 'Themes' };

const themed = (name, css, controls = '') => ({
  render: () => html`
    <style>
      ${css}
    </style>
    <media-ctrl class=${name} src="media/dusk.mp4" controls=${controls} width="640" start-position="3400">
      <track kind="captions" src="media/dusk.en.vtt" srclang="en" label="English" default />
    </media-ctrl>
  `,
  parameters: { docs: { source: { code: css, language: 'css' } } },
});

export const Cinema = themed('cinema', cinema, 'overlay');
export const Terminal = themed('terminal', terminal);
export const Candy = themed('candy', candy);
