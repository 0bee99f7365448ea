// A module for each entry, so that a bundle has the single controls and the recorder only where the app uses them.
export {
  MediaCtrlButton,
  MediaCtrlInfo,
  MediaCtrlPlaylist,
  MediaCtrlTimeline,
  MediaCtrlTime,
  MediaCtrlTranscript,
  MediaCtrlVolume,
  type MediaCtrlButtonProps,
  type MediaCtrlInfoProps,
  type MediaCtrlPlaylistProps,
  type MediaCtrlTimelineProps,
  type MediaCtrlTimeProps,
  type MediaCtrlTranscriptProps,
  type MediaCtrlVolumeProps,
} from './controls.js';
export { MediaCtrl, MediaPlayerControls, type MediaCtrlProps, type MediaPlayerControlsProps } from './player.js';
export { MediaCtrlRecorder, type MediaCtrlRecorderProps } from './recorder.js';
