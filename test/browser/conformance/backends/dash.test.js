import { conformance } from '../suite.js';

conformance({ backend: 'dash', file: 'clip.mpd', manifest: true });
