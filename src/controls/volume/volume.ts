import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { Binding } from '../binding.js';
import { isSilent, setVolume } from '../commands.js';
import { formatNumber } from '../format.js';

let probe: HTMLAudioElement | undefined;

/** iOS leaves the volume to the hardware buttons. Older versions ignore the setter; newer ones have a selector. */
function isVolumeLocked(): boolean {
  probe ??= new Audio();
  probe.volume = 0.5;
  return probe.volume !== 0.5 || probe.matches(':is(:volume-locked)');
}

export function renderVolume({ media, labels, language }: Binding): TemplateResult {
  const percent = media && isSilent(media) ? 0 : Math.round((media?.volume ?? 1) * 100);
  const onInput = ({ currentTarget }: Event): void => {
    if (media) setVolume(media, (currentTarget as HTMLInputElement).valueAsNumber);
  };
  return html`
    <input
      part="volume-slider"
      class="volume"
      type="range"
      max="1"
      step="0.05"
      aria-label=${labels.volume}
      aria-valuetext=${formatNumber(percent, language, 'percent')}
      ?disabled=${!media?.can('volume')}
      ?hidden=${isVolumeLocked()}
      .valueAsNumber=${live(percent / 100)}
      .style=${`--_level:${percent}%`}
      @input=${onInput}
    />
  `;
}
