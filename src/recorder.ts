// The recorder plays its takes in a <media-ctrl>.
import './index.js';
import './elements/media-ctrl-recorder/define.js';

export {
  MediaCtrlRecorder,
  RecorderErrorEvent,
  type RecorderState,
} from './elements/media-ctrl-recorder/media-ctrl-recorder.js';
export type { RecorderLabels } from './elements/media-ctrl-recorder/labels.js';
