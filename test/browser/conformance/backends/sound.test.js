import { conformance } from '../suite.js';

conformance({ backend: 'sound', file: 'tone.aiff', picture: false });
conformance({ backend: 'sound', file: 'tone-adpcm.wav', picture: false });
