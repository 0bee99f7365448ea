// Without this import, Rollup splits the player in four, by which of its modules the ffmpeg backend uses.
import '../../lib/index.js';

export * from '../../lib/backends/ffmpeg/index.js';
