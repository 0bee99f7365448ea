import './elements/media-ctrl/define.js';
import { elementBackend } from './backends/element/index.js';
import { nativeBackend } from './backends/native/index.js';
import { registerBuiltIn } from './player/registry.js';

registerBuiltIn([nativeBackend, elementBackend]);

export * from './player/constants.js';
export { MediaCtrl } from './elements/media-ctrl/media-ctrl.js';
export type { CreateOptions } from './elements/media-ctrl/wx.js';
export type { Size } from './elements/media-ctrl/size.js';
export type { Extension } from './elements/media-ctrl/media-ctrl.js';
export type { ResumeProgress, ResumeStore } from './elements/media-ctrl/attributes.js';
export type * from './player/extension.js';
export type { Capability, Preferences, SeekMode } from './controls/controllable.js';
export { MediaPlayerControls } from './elements/media-player-controls/media-player-controls.js';
export type { FrameCounts } from './util/frame-counts.js';
export type { Break } from './util/break.js';
export type { Marker } from './util/markers.js';
export type { Labels } from './controls/labels/labels.js';
export type { RequestHeaders } from './io/access.js';
export type {
  Backend,
  BackendContext,
  ChoiceKind,
  Choices,
  Metadata,
  PeaksOptions,
  Playback,
  Reporter,
} from './player/backend.js';
export { MediaCtrlError, type Attempt, type MediaCtrlErrorKind } from './util/errors.js';
export * from './player/events.js';
export type { FrameInfo, Frames, Previews } from './player/frames.js';
export { registerBackend } from './player/registry.js';
export type { Alternative, LoadOptions, Source, SourceInput } from './io/source.js';
