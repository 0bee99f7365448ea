import { html, nothing, type TemplateResult } from 'lit';
import type { DirectiveResult } from 'lit/directive.js';
import { iconButton } from '../../controls/buttons/icon-button.js';
import { ICONS } from '../../controls/buttons/icons.js';
import { clockTime } from '../../util/clock-time.js';
import { SOUND_INVDEV, type SoundError } from '../../sound/errors.js';
import { BAR_PARTS } from '../media-player-controls/parts.js';
import type { RECORDER_LABELS } from '../../controls/labels/recorder-labels.js';
import { timeLimitOf } from './settings.js';

type Recorder = HTMLElementTagNameMap['media-ctrl-recorder'];

const RECORD_ICON = { filled: 'M12 6a6 6 0 1 0 0 12 6 6 0 0 0 0-12' };

function recordButton(recorder: Recorder, labels: typeof RECORDER_LABELS): DirectiveResult {
  const labelByState = {
    stopped: recorder.file ? labels.recordAgain : labels.record,
    starting: labels.starting,
    recording: labels.pauseRecording,
    paused: labels.resumeRecording,
  };
  const isRecording = recorder.state === 'recording';
  return iconButton({
    name: 'record',
    icon: isRecording ? ICONS.pause : RECORD_ICON,
    slot: isRecording ? 'pause-icon' : 'record-icon',
    label: labelByState[recorder.state],
    disabled: recorder.matches(':disabled'),
    onClick() {
      if (recorder.state === 'recording') recorder.pause();
      else void recorder.record();
    },
  });
}

function stopButton(recorder: Recorder, labels: typeof RECORDER_LABELS): DirectiveResult {
  return iconButton({
    name: 'stop',
    icon: ICONS.stop,
    slot: 'stop-icon',
    label: labels.stopRecording,
    disabled: recorder.matches(':disabled') || recorder.state === 'stopped',
    onClick: () => void recorder.stop(),
  });
}

function timeText(recorder: Recorder): string {
  const elapsed = clockTime(recorder.elapsed / 1000);
  const limit = timeLimitOf(recorder);
  return limit > 0 && limit < Infinity ? `${elapsed} / ${clockTime(limit)}` : elapsed;
}

function errorText({ code, message }: SoundError, labels: typeof RECORDER_LABELS): TemplateResult {
  const heading = code === SOUND_INVDEV ? labels.microphoneError : labels.recordingError;
  return html`<strong>${heading}</strong><bdi>${message}</bdi>`;
}

/** The player's sliders fire `input` too, which the page would take for a new recording. */
const keepInside = (event: Event): void => event.stopPropagation();

function player(recorder: Recorder): TemplateResult | typeof nothing {
  const { file, state, labels } = recorder;
  if (!file || state !== 'stopped') return nothing;
  return html`<media-ctrl
    part="player"
    exportparts=${BAR_PARTS}
    controls
    .labels=${labels}
    ?inert=${recorder.matches(':disabled')}
    @input=${keepInside}
  ></media-ctrl>`;
}

/** `level` is the filled part of the meter, in percent. */
export function recorderView(recorder: Recorder, labels: typeof RECORDER_LABELS, level: number): TemplateResult {
  const { state, error } = recorder;
  return html`
    <div part="bar" class=${state} role="group" aria-label=${labels.recorder}>
      ${recordButton(recorder, labels)} ${stopButton(recorder, labels)}
      <div part="meter" role="meter" aria-label=${labels.level} aria-valuenow=${level}>
        <div part="level" .style=${`width:${level}%`}></div>
      </div>
      <div part="time" dir="ltr">${timeText(recorder)}</div>
      <div role="status">${state === 'stopped' ? '' : labels[state]}</div>
    </div>
    <div part="error" role="alert" dir="auto">${error ? errorText(error, labels) : nothing}</div>
    ${player(recorder)}
  `;
}
