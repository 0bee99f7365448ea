// The recorder plays its takes in a <media-ctrl>.
import './index.js';
import './elements/media-ctrl-recorder/define.js';

export { RecorderErrorEvent } from './elements/media-ctrl-recorder/events.js';
export { MediaCtrlRecorder } from './elements/media-ctrl-recorder/media-ctrl-recorder.js';
export type { RecorderState } from './elements/media-ctrl-recorder/recording-controller.js';
export type { RecorderLabels } from './controls/labels/recorder-labels.js';
