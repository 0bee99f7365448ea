import { html, nothing, type TemplateResult } from 'lit';
import { clockTime } from '../../controls/format.js';
import { ICONS } from '../../controls/buttons/icons.js';
import { BAR_PARTS } from '../media-player-controls/parts.js';
import { LABELS } from './labels.js';
import type { MediaCtrlRecorder } from './media-ctrl-recorder.js';

const PATHS = { record: 'M12 6a6 6 0 1 0 0 12 6 6 0 0 0 0-12', pause: ICONS.pause.filled, stop: ICONS.stop.filled };

function button(
  name: string,
  icon: keyof typeof PATHS,
  label: string,
  off: boolean,
  run: () => unknown,
): TemplateResult {
  return html`
    <button part="button ${name}-button" title=${label} aria-label=${label} ?disabled=${off} @click=${run}>
      <slot name="${icon}-icon"
        ><svg viewBox="0 0 24 24" aria-hidden="true"><path d=${PATHS[icon]}></path></svg
      ></slot>
    </button>
  `;
}

/** `level` is the filled part of the meter, in percent. */
export function recorderView(recorder: MediaCtrlRecorder, level: number): TemplateResult {
  const { state, file, elapsed, error, maxDuration } = recorder;
  const labels = { ...LABELS, ...recorder.labels };
  const disabled = recorder.matches(':disabled');
  const recordLabel = {
    recording: labels.pauseRecording,
    paused: labels.resumeRecording,
    starting: labels.starting,
    stopped: file ? labels.recordAgain : labels.record,
  }[state];
  const limit = maxDuration! > 0 ? ` / ${clockTime(maxDuration! / 1000)}` : '';
  return html`
    <div part="bar" role="group" aria-label=${labels.recorder}>
      ${button('record', state === 'recording' ? 'pause' : 'record', recordLabel, disabled, () => recorder.pause() || recorder.record())}
      ${button('stop', 'stop', labels.stopRecording, disabled || state === 'stopped', () => recorder.stop())}
      <div part="meter" role="meter" aria-label=${labels.level} aria-valuenow=${level}>
        <div part="level" .style=${`width:${level}%`}></div>
      </div>
      <div part="time" dir="ltr">${clockTime(elapsed / 1000)}${limit}</div>
      <div role="status">${state === 'stopped' ? '' : labels[state]}</div>
    </div>
    <div part="error" role="alert" dir="auto">${error?.message}</div>
    ${file && state === 'stopped' ? html`<media-ctrl part="player" exportparts=${BAR_PARTS} controls .labels=${recorder.labels}></media-ctrl>` : nothing}
  `;
}
