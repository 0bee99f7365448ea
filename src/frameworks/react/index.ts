// A module for each entry, so that a bundle has the single controls and the recorder only where the app uses them.
export * from './controls.js';
export * from './player.js';
export * from './recorder.js';
