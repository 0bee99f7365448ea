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
  // A page's first formatter takes 30 ms to make, which must not hold up the first frame.
  const spoken = media?.readyState ? formatNumber(percent, language, 'percent') : `${percent}%`;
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
      aria-valuetext=${spoken}
      ?disabled=${!media?.can('volume')}
      ?hidden=${isVolumeLocked()}
      .valueAsNumber=${live(percent / 100)}
      .style=${`--_level:${percent}%`}
      @input=${onInput}
    />
  `;
}
