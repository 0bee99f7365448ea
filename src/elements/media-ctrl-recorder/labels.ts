import type { Labels } from '../../controls/labels.js';

export const LABELS = {
  recorder: 'Sound recorder',
  record: 'Record',
  recordAgain: 'Record again',
  pauseRecording: 'Pause recording',
  resumeRecording: 'Resume recording',
  stopRecording: 'Stop recording',
  level: 'Microphone level',
  starting: 'Waiting for the microphone',
  recording: 'Recording',
  paused: 'Paused',
  required: 'Make a recording.',
  unfinished: 'Stop the recording first.',
};

/** The recorder's own, and those of the player that plays the take. */
export type RecorderLabels = typeof LABELS & Labels;
