import * as elements from '../../recorder.js';
import { wrap, type Props } from './wrap.js';

export type MediaCtrlRecorderProps = Props<'media-ctrl-recorder'>;

/** `<media-ctrl-recorder>`. Its `ref` is the element. */
export const MediaCtrlRecorder = wrap('media-ctrl-recorder', elements.MediaCtrlRecorder, (recorder) =>
  recorder._silence(),
);
