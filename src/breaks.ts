import './core.js';

export { breaks } from './extensions/breaks/breaks.js';
export type { Break } from './util/break.js';
