import { subclassing } from './suite.js';

await subclassing('the package', '/lib/index.js', '/lib/recorder.js');
