import { conformance } from '../suite.js';

conformance({ backend: 'remux', file: 'ac3.mkv', firstFrameMs: 5 });
