import { html, type TemplateResult } from 'lit';
import type { Binding } from '../binding.js';
import { isLive, type Controllable } from '../controllable.js';
import { clockTime } from '../../util/clock-time.js';
import { Lazy } from '../lazy.js';
import { spanOf } from '../timeline/span.js';
import type { FrameClock } from './frame-clock.js';

export function renderElapsed({ media }: Binding): TemplateResult {
  return html`<span part="elapsed">${clockTime(media?.currentTime ?? 0, spanOf(media).end)}</span>`;
}

/** The placeholder for the duration when there is a position but no media, as after an error. */
export const unknownLength = (media?: Controllable): string => (media?.currentTime && !media.duration ? '-:--' : '');

export function renderDuration({ media, labels }: Binding): TemplateResult {
  const text = isLive(media) ? labels.live : unknownLength(media) || clockTime(media?.duration ?? 0);
  return html`<span part="duration">${text}</span>`;
}

/** The position and the length, as `1:05 / 3:20`, and in their place the timecode while the viewer steps. */
export class Time {
  readonly frameClock: Lazy<FrameClock>;
  readonly #binding: Binding;

  constructor(binding: Binding) {
    this.#binding = binding;
    this.frameClock = new Lazy(binding, async () => new (await import('./frame-clock.js')).FrameClock(binding));
  }

  render(): TemplateResult {
    const binding = this.#binding;
    const timecode = binding.media?._isStepping ? this.frameClock.want()?.renderTimecode() : undefined;
    const usual = html`${renderElapsed(binding)}<span class="of"> / ${renderDuration(binding)}</span>`;
    return html`<div part="time">${timecode ?? usual}</div>`;
  }
}
