import { subclassing } from './suite.js';

await subclassing('dist/', '/dist/media-ctrl.js', '/dist/recorder.js');
