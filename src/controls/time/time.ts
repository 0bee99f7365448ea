import { html, type TemplateResult } from 'lit';
import type { Binding } from '../binding.js';
import { isLive } from '../controllable.js';
import { clockTime } from '../format.js';
import { spanOf } from '../timeline/span.js';

export function renderElapsed({ media }: Binding): TemplateResult {
  return html`<span part="elapsed">${clockTime(media?.currentTime ?? 0, spanOf(media).end)}</span>`;
}

export function renderDuration({ media, labels }: Binding): TemplateResult {
  return html`<span part="duration">${isLive(media) ? labels.live : clockTime(media?.duration ?? 0)}</span>`;
}

/** The position and the length, as `1:05 / 3:20`. */
export function renderTime(binding: Binding): TemplateResult {
  return html`<div part="time">${renderElapsed(binding)}<span class="of"> / ${renderDuration(binding)}</span></div>`;
}
