import { setCustomElementsManifest } from '@storybook/web-components-vite';
import manifest from '../custom-elements.json';
import '../lib/controls.js';
import '../lib/recorder.js';

setCustomElementsManifest(manifest);

export default { tags: ['autodocs'] };
