import { conformance } from '../suite.js';

conformance({ backend: 'hls', file: 'clip.m3u8', manifest: true });
