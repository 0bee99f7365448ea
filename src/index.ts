import './elements/media-ctrl/define.js';
import { registerBuiltInBackends } from './backends/register.js';

registerBuiltInBackends();

export * from './player/constants.js';
export { MediaCtrl, type Capability, type CreateOptions } from './elements/media-ctrl/media-ctrl.js';
export type { Size } from './elements/media-ctrl/box.js';
export type { SeekMode } from './elements/media-ctrl/wx-face.js';
export { MediaPlayerControls } from './elements/media-player-controls/media-player-controls.js';
export type { Labels } from './controls/labels.js';
export type { Backend, BackendContext, ChoiceKind, Choices, Playback, Reporter } from './player/backend.js';
export { MediaCtrlError, type Attempt, type MediaCtrlErrorKind } from './player/errors.js';
export * from './player/events.js';
export { registerBackend } from './player/registry.js';
export type { LoadOptions, Source, SourceInput } from './player/source.js';
