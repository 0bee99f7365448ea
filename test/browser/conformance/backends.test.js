import { useFfmpeg } from '../../support/ffmpeg.js';
import { conformance } from './suite.js';

// Each file is 2 seconds long. Those with a picture have 50 numbered frames of 320 × 180.
conformance({ backend: 'native', file: 'clip.mp4' });
conformance({ backend: 'native', file: 'tone.mp3', picture: false });
conformance({ backend: 'sound', file: 'tone.aiff', picture: false });
conformance({ backend: 'sound', file: 'tone-adpcm.wav', picture: false });
// Without the decoder an animation is a still, which image.test.js covers.
if ('ImageDecoder' in window) conformance({ backend: 'image', file: 'clip.gif' });
conformance({ backend: 'hls', file: 'clip.m3u8', manifest: true });
conformance({ backend: 'dash', file: 'clip.mpd', manifest: true });
conformance({ backend: 'remux', file: 'ac3.mkv' });
conformance({ backend: 'ffmpeg', file: 'clip.avi', setUp: useFfmpeg });
