import { setCustomElementsManifest } from '@storybook/web-components-vite';
import manifest from '../custom-elements.json';
import '../lib/index.js';

setCustomElementsManifest(manifest);

export default { tags: ['autodocs'] };
