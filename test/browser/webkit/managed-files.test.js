import { useFfmpeg } from '../../support/ffmpeg.js';
import { onManagedSource } from './managed-source.js';

onManagedSource({ backend: 'remux', file: 'ac3.mkv', firstFrameMs: 5 });
onManagedSource({ backend: 'ffmpeg', file: 'clip.avi', setUp: useFfmpeg });
