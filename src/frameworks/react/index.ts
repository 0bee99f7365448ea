// Two modules, so that a bundle has the recorder only where the app uses it.
export { MediaCtrl, MediaPlayerControls, type MediaCtrlProps, type MediaPlayerControlsProps } from './player.js';
export { MediaCtrlRecorder, type MediaCtrlRecorderProps } from './recorder.js';
