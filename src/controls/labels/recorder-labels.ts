import type { Labels } from './labels.js';

const ROW_LABELS = {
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

const ERROR_LABELS = {
  microphoneError: 'The microphone cannot be used.',
  recordingError: 'The recording failed.',
};

export const RECORDER_LABELS = { ...ROW_LABELS, ...ERROR_LABELS };

/** The recorder's own, and those of the player that plays the take. */
export type RecorderLabels = typeof ROW_LABELS & Partial<typeof ERROR_LABELS> & Labels;

/** Every text of the kit, in one language. */
export type Translation = Required<RecorderLabels>;
