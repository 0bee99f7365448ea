import { setCustomElementsManifest } from '@storybook/web-components-vite';
import manifest from '../custom-elements.json';
import '../lib/controls.js';
import '../lib/recorder.js';
import { logEventsAsActions } from '../stories/support/actions.js';
import { argTypesOf } from '../stories/support/arg-types.js';
import { renderElement, setOriginalSource } from '../stories/support/render.js';
import { sourceOf } from '../stories/support/source.js';
import { DocsPage } from './docs-page.js';

setCustomElementsManifest(manifest);
logEventsAsActions();

export default {
  tags: ['autodocs'],
  render: renderElement,
  argTypesEnhancers: [setOriginalSource],
  parameters: {
    options: {
      storySort: {
        order: [
          'Introduction',
          'Recipes',
          'Time',
          'Frames',
          'Live',
          'Backends',
          'Layouts',
          'Themes',
          'Elements',
          ['media-ctrl', 'media-player-controls', '*', 'media-ctrl-recorder'],
        ],
      },
    },
    docs: {
      page: DocsPage,
      codePanel: true,
      extractArgTypes: argTypesOf,
      // The default type renders each story a second time, and knows no properties.
      source: { type: 'code', transform: (code, story) => (story.component ? sourceOf(story) : code) },
    },
  },
};
