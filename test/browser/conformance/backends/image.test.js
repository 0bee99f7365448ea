import { conformance } from '../suite.js';

conformance({ backend: 'image', file: 'clip.gif' });
