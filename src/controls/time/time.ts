import { html, type TemplateResult } from 'lit';
import type { Binding } from '../binding.js';
import { clockTime } from '../format.js';
import { spanOf } from '../timeline/span.js';

/** The position and the length, as `1:05 / 3:20`. */
export function renderTime({ media, labels }: Binding): TemplateResult {
  const position = clockTime(media?.currentTime ?? 0, spanOf(media).end);
  const length = media?.duration === Infinity ? labels.live : clockTime(media?.duration ?? 0);
  return html`<div part="time">${`${position} / ${length}`}</div>`;
}
