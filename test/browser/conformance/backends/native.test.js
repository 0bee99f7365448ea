import { conformance } from '../suite.js';

conformance({ backend: 'native', file: 'clip.mp4' });
conformance({ backend: 'native', file: 'tone.mp3', picture: false });
