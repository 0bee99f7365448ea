import { indent } from './support/source.js';

export default { title: 'Elements/media-ctrl-recorder', component: 'media-ctrl-recorder' };

export const Default = {};

/** Ten seconds at most of 8 kHz µ-law. */
export const PhonePrompt = { args: { codec: 'ulaw', 'sample-rate': 8000, 'max-duration': 10000 } };

const THEME = 'color-scheme: dark; --media-ctrl-accent: #3dff7a; --media-ctrl-radius: 22px';

export const Themed = {
  parameters: { markup: { around: (recorder) => `<div style="${THEME}">\n${indent(recorder)}\n</div>` } },
};

export const Disabled = { args: { disabled: true } };
