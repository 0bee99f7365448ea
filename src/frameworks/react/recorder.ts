import * as elements from '../../recorder.js';
import { wrap, type Component, type Props } from './wrap.js';

export type MediaCtrlRecorderProps = Props<'media-ctrl-recorder'>;

/** `<media-ctrl-recorder>`. Its `ref` is the element. */
export const MediaCtrlRecorder: Component<'media-ctrl-recorder'> = wrap(
  'media-ctrl-recorder',
  elements.MediaCtrlRecorder,
  'MediaCtrlRecorder',
  (recorder) => recorder._silence(),
);
