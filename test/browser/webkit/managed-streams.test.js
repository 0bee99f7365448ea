import { onManagedSource } from './managed-source.js';

onManagedSource({ backend: 'hls', file: 'clip.m3u8', manifest: true });
onManagedSource({ backend: 'dash', file: 'clip.mpd', manifest: true });
