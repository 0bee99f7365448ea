import { useFfmpeg } from '../../../support/ffmpeg.js';
import { conformance } from '../suite.js';

conformance({ backend: 'ffmpeg', file: 'clip.avi', setUp: useFfmpeg });
