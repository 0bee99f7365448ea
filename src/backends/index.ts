export { dashBackend } from './dash/index.js';
export { hlsBackend } from './hls/index.js';
export { imageBackend } from './image/index.js';
export { remuxBackend } from './remux/index.js';
export { soundBackend } from './sound/index.js';
