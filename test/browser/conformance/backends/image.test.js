import { conformance } from '../suite.js';

// Without the decoder an animation is a still, which test/browser/image.test.js covers.
if ('ImageDecoder' in window) conformance({ backend: 'image', file: 'clip.gif' });
